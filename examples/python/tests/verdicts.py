"""Prints a line for each file named: `taken`, or `refused` and why. It is the verdict of `ast.parse` on the grammar."""

import ast
import gc
import io
import sys
import tokenize
import warnings

# How the messages begin that are about the inside of a literal, which is one token to the grammar.
INSIDE_LITERAL = ("f-string", "(unicode error)", "(value error)", "bytes can only contain ASCII")


def with_plain_literals(source):
    """`source` with a harmless text in each string and bytes literal."""
    lines = io.StringIO(source, newline=None).readlines()
    strings = []
    try:
        for token in tokenize.generate_tokens(iter(lines).__next__):
            if token.type == tokenize.STRING:
                strings.append(token)
    except (tokenize.TokenError, IndentationError):
        pass  # The second parse meets this error too.
    for _, text, (first, start), (last, end), _ in reversed(strings):
        prefix = text[: text.index(text[-1])]
        lines[first - 1 : last] = [f"{lines[first - 1][:start]}{prefix}'x'{lines[last - 1][end:]}"]
    return "".join(lines)


def complaint(source):
    try:
        ast.parse(source)
    except (SyntaxError, ValueError) as error:
        return str(error)
    return None


warnings.simplefilter("ignore")
# Trees have no cycles, and looking for some takes much of the time.
gc.disable()
for path in sys.argv[1:]:
    with open(path, encoding="utf-8-sig", newline="") as file:
        source = file.read()
    message = complaint(source)
    if message and message.startswith(INSIDE_LITERAL):
        message = complaint(with_plain_literals(source))
    print(f"refused {message!a}" if message else "taken")
