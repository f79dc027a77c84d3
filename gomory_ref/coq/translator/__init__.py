"""From a small, typed part of Python to Gallina. theory/Python.v defines the operations that the output uses.

The promise goes one way. If a call on arguments of the annotated types returns a value in Python, then its translation
gives that value, under `Some` if the function can raise. `raise` becomes `None`. Where Python raises of its own accord,
as on a division by zero, the translation may give anything; nothing can catch the error, since `try` is refused.

A Python value is read as follows: a `Fraction` in lowest terms, and an `Iterable` as the list of what it yields.

Whatever is not named in these files is refused. Three rules keep Python's state out of the way:

- A dict or list is changed only by the function that made it, and cannot be stored, returned or given a second name.
- An `Iterable` is a parameter that is used once, by a `for` statement or as an argument.
- A module-level name is defined once in the whole package. No name hides one of these, a builtin or an import.

In the output, `py_f` is the function, constant or type f, `new_R` builds the record R, `R'x` is its field x, `U'R` puts
an R into the union U, and `x'` is the local variable x. No name of Coq's library or of Python.v has these forms.
"""
