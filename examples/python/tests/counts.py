"""Prints for each file named what `python --counts` should, from the tree that `ast.parse` gives."""

import ast
import collections
import gc
import sys
import warnings

KINDS = {
    "functions": (ast.FunctionDef, ast.AsyncFunctionDef),
    "classes": (ast.ClassDef,),
    "calls": (ast.Call,),
    "assignments": (ast.Assign, ast.AugAssign, ast.AnnAssign),
    "with_items": (ast.withitem,),
}

warnings.simplefilter("ignore")
# Trees have no cycles, and looking for some takes much of the time.
gc.disable()
for path in sys.argv[1:]:
    with open(path, encoding="utf-8-sig", newline="") as file:
        found = collections.Counter(map(type, ast.walk(ast.parse(file.read()))))
    print(f"{path}:", *(f"{name}={sum(found[kind] for kind in kinds)}" for name, kinds in KINDS.items()))
