"""The entry of `./dev bench`."""

import argparse
import sys
from fnmatch import fnmatchcase

from tests.benchmark.arguments import parse_arguments
from tests.benchmark.comparison import compare
from tests.benchmark.models import ListError, Model, read_list
from tests.benchmark.race import race


def choose_models(arguments: argparse.Namespace) -> list[Model]:
    models = read_list(arguments.list)
    patterns = arguments.models or ["*"]
    for pattern in patterns:
        if not any(fnmatchcase(model.name, pattern) for model in models):
            raise ListError(f"{arguments.list}: no model matches {pattern!r}")
    return [model for model in models if any(fnmatchcase(model.name, p) for p in patterns)]


def main() -> None:
    try:
        arguments = parse_arguments()
        run = compare if arguments.compares_work else race
        sys.exit(0 if run(arguments, choose_models(arguments)) else 1)
    except (ListError, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("interrupted")


if __name__ == "__main__":
    main()
