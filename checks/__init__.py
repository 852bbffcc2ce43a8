"""Forces and design-code checks on plain data. Nothing here touches a file."""
