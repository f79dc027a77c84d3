"""From a small, typed part of Python to Gallina. Python.v defines the operations that the output uses.

There are two translations, and each makes a promise that goes one way.

`translate` serves to prove that every result is right. If a call returns a value in Python, then its translation gives
that value, under `Some` if the function can raise. `raise` becomes `None`. Where Python raises of its own accord, as on
a division by zero, the translation may give anything; nothing can catch the error, since `try` is refused.

`translate_guarded` serves to prove that there is a result. If the translation of a call gives `Some` value, with any
fuel, then Python returns that value, given the memory and stack. A guard before each statement gives `None` where
Python might raise of its own accord, and so does a `while True` that is out of fuel. A function with no `raise`,
loop or watcher, in it or in what it calls, gives a bare value, and Python returns that wherever `safe_f` is true.

A *watcher* is a parameter of the type `Callable[[X], None]`. In Gallina it is the list of what it has been shown, the
latest first, and a function that takes one gives back that list beside its result. Python shows it just those values.

The promises hold on these conditions:

- The arguments have exactly the annotated types, all the way down: no subclass, and no NumPy integer in a `Fraction`.
  Each `Fraction` is in lowest terms, as its constructor makes it. A `Sequence` is a list or a tuple. An `Iterable`
  stands for the list of the items that the call draws through that parameter.
- Python loads these source files without an error, and not stale bytecode.
- Code outside the package, that of a stream included, does not patch the package or alter the arguments.
- A watcher returns on each value that it is shown, and does not alter it.

Whatever is not named in these files is refused. Three rules keep Python's state out of the way:

- What is annotated as a `dict` or `list` is changed only by the function that made it, and cannot be stored, returned
  or given a second name. Any other list is a `Sequence`, which nothing changes.
- An `Iterable` is a parameter that is used once, by a `for` statement or as an argument.
- A module-level name has one meaning in the whole package. No name hides an earlier one, a builtin or an import.

Code that only prints is left out: the methods of a record's base class, and functions whose names begin with an
underscore. Translated code cannot call it, and it counts as code outside the package.

In the output, `py_f` is the function, constant or type f, `new_R` builds the record R, `R'x` is its field x, `py_R'f`
is its method f, `U'R` puts an R into the union U, and `x'` is the local variable x. No other name that the output or a
statement about it uses has one of these forms or begins with `safe_`, so the Python cannot change what such a name
means.
"""
