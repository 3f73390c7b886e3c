"""What amis asks of the operating system and the network: files, processes and HTTP."""
