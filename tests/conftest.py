import os

os.environ["LOADPATH_CACHE"] = "off"  # a test of the program leaves nothing in the user's own folder
