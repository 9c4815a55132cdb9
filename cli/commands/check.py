import click

from ..common import Exit, job_count, jobs_option, json_option, print_json


@click.command("check")
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@jobs_option
@json_option
def command(paths: tuple[str, ...], jobs: int | None, as_json: bool) -> Exit:
    """Replay certificates, and print what each proves.

    A path may be a file or a folder.

    \b
    Example:
      botproof check build/report/certificates
    """
    from ...verify.certificate_files import check_files

    results = check_files(paths, job_count(jobs))
    all_ok = all(results.values())
    if as_json:
        entries = [{"path": str(path), **vars(result)} for path, result in results.items()]
        print_json({"ok": all_ok, "certificates": entries})
    else:
        for path, result in results.items():
            verdict = f"proved: {result.statement}" if result else f"REJECTED: {result.reason}"
            click.echo(f"{click.format_filename(path)}: {verdict}")
    return Exit.SUCCESS if all_ok else Exit.FAILED
