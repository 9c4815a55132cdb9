"""Prove an inequality on the branching angles, replay the proof, and refute a stronger one."""

from pathlib import Path

from botproof.verify import bound, check, prove

box = {"alpha": ("1/2", "0.9"), "k": ("0.1", "0.9")}

result = bound("h(alpha, k) > 0.7", box)
print(result.status)
Path("angle.json").write_text(result.certificate)
print("the certificate proves:", check(Path("angle.json").read_text()).statement)

stronger = bound("h(alpha, k) > 0.8", box)
print(stronger.status, "at", {name: str(value) for name, value in stronger.witness.items()})

for claim in prove("f-falls-in-k").values():
    print(claim.id, claim.status)
