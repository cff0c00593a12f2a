import os

from hypothesis import settings

# A fault in our own code must fail the test, not pass for "this method does not apply". Workers inherit this.
os.environ["SYMODE_STRICT"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
