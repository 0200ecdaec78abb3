import re
import sys

from .cli import main

if __name__ == "__main__":
    # On Windows, `spacy project run` passes on the quotes that keep a path with spaces whole.
    arguments = [re.sub(r"^'(.*)'$", r"\1", argument) for argument in sys.argv[1:]]
    main(arguments, program="python -m spacy_countability")
