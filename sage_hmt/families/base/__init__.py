"""What several families share. The families import its modules one by one."""
