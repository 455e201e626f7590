"""Reading users' files: text, YAML settings that know their line, and the modules beside a file."""
