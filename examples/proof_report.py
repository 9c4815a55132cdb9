"""Write the proof report, and read its verdict as data."""

from botproof.reports import write_report

report = write_report("build/report", progress=print)

print("all is well" if report["ok"] else "something failed")
for claim in report["claims"]:
    if claim["status"] != "proved":
        print(f"{claim['id']} is {claim['status']}; it assumes {', '.join(claim['assumes'])}")
