"""Validates YAML files as an editor would, with a validator other than panelgen's.

Usage: validate.py SCHEMA FILE...
Prints a JSON object with the first error of each file, or "" for a valid one.
"""

import json
import sys

import jsonschema
import yaml

with open(sys.argv[1], encoding="utf-8") as text:
    schema = json.load(text)
validator_class = jsonschema.validators.validator_for(schema)
validator_class.check_schema(schema)
validator = validator_class(schema)

errors = {}
for name in sys.argv[2:]:
    with open(name, "rb") as text:
        error = next(validator.iter_errors(yaml.safe_load(text)), None)
    if error is not None:
        error = jsonschema.exceptions.best_match([error])
    errors[name] = "" if error is None else f"{list(error.absolute_path)}: {error.message[:300]}"
json.dump(errors, sys.stdout)
