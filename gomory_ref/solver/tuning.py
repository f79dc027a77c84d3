"""Every number that steers the solver. They decide how soon an answer comes, and never what it is.

m is the number of variables. A *step* is one event of a search: a pivot, an answer from the guide, or a pause.
docs/performance.md says which models the values were chosen on. HiGHS's own options are in guide/highs.py.
"""

from dataclasses import dataclass

# ---- Pauses
PAUSE_WORK = 50_000  # entries that a long loop works on between two chances to stop
SHORT_NUMBER_BITS = 1024  # an entry that is k times this long counts as 1 + k^2

# ---- The method auto
SMALL_MODEL = 14  # variables. Up to here there is no clause learning, knapsack search or rounding of a corner
KNAPSACK_SIZE = 100  # the most variables for that search. Each leaf of its proof has a term for every one
KNAPSACK_NODES = 3000  # the most that it takes
PRESOLVE_ABOVE = 30  # variables. A smaller model goes to Algorithm 1 as it stands
FEW_FIXED = 8  # presolve keeps the fixed variables if they are fewer than m / this
FIRST_CUTS_WORK = 1500  # Algorithm 1 gives up after this // (m + 1)^2 idle cuts in a row. From m = 38 that is none
FIRST_CUTS_TOTAL = 2  # and after this many times as many cuts in all
UNREDUCED_NODES = 20  # for each variable: the nodes that a large model with an unbounded integer gets before reduction
WALK_SIZE = 300_000  # variables times terms: the largest model whose optima are walked
WALK_MOVES = 300  # the most from one point to the next, besides two for each variable. Then the box is solved
FINITE_BOUND_BITS = 53  # the longest bound to derive for an open side. A guide's doubles hold no more

# ---- When the guide takes over
NEVER_GUIDED_UP_TO = 14  # variables
ALWAYS_GUIDED_ABOVE = 150  # variables
EXACT_WORK = 250_000  # between those sizes: the work of exact pivots that takes as long as loading HiGHS
LINEAR_EXACT_SIZE = 25_000  # variables times coefficients, in words. A larger linear program goes to the guide at once
WORD_BITS = 32
PIVOT_WORK = 200  # the work of a pivot is this, plus its entries of H, its rows, and ...
PIVOT_WORK_PER_VARIABLE = 4  # ... this for each variable. It counts once more ...
PIVOT_WORK_BITS = 256  # ... for each this many bits of its numbers

# ---- Propagation
SHORT_ROW = 4  # terms. A row this short is always propagated
NARROW_DOMAIN = 4  # a longer row is propagated if its variables' domains are at most this wide on average
PROPAGATION_WORK = 8  # for each term and bound: the most terms that one propagation reads or updates
LONG_REASON = 30  # terms. A longer row is halved before it gives bounds, so that each has a short proof

# ---- Exact relaxations
PRICING_CANDIDATES = 3  # the most violated columns, among which the steepest edge is chosen
PRICING_SCALE = 2**10  # pricing scores are integers in units of 1 / this

# ---- Guided relaxations
GUIDE_PIVOTS = 300  # after this many, a solve goes on in a thread, so that the run can stop
GUIDE_PIVOTS_PER_LINE = 50  # the most that one solve takes, for each row and variable
GUIDE_COEFFICIENT_BITS = 20  # a row with longer coefficients is scaled down to these
GUIDE_COST_BITS = 10  # and costs of continuous variables to these
GUIDE_RANGE_BITS = 30  # a linear program with a number that is further than this from 1 has its columns scaled too
GUIDE_SCALING_PASSES = 10
GUIDE_CUTOFF_GAIN = 0.99  # of a unit: what a relaxation must gain on an integer incumbent for the guide to go on
GUIDE_SOLVES = 50  # for each variable: the most guided solves on one path. Bad advice could branch for ever
MULTIPLIER_SPARE_BITS = 14  # of a rounded multiplier, beyond those of the longest row
MULTIPLIER_SHRINKING = 2**24  # where a variable has an open side, they may shrink by a share of 1 / this
BOUND_AGREEMENT = 1e-4  # relative: how far a proved bound may miss the guide's value before the basis is solved exactly
TIE_DISTANCE = 1e-7  # relative: a value this near the cutoff may be a tie, so its basis is solved exactly
POINT_DENOMINATOR = 2**24  # a guide's point is rounded to fractions over this

# ---- From a guide's basis to an exact answer
REFINEMENTS = 8  # the most times that the guide is asked to mend a basis
PIVOTS_BEFORE_BOOSTING = 3  # exact ones, in case the end is that near
BOOSTED_SIZE = 100_000  # rows times variables: the largest tableau in long decimals
BOOSTED_BITS = 500  # and its longest coefficient
BOOSTED_DIGITS = 50  # that it has beyond what the coefficients call for
BOOSTED_PIVOTS = 5  # the most that it takes, for each row and variable
SHORT_LIFTING_WORK = 80_000  # digits times entries, after which equations are solved with a longer prime
LIFTING_GROWTH = 4  # between two tries to reconstruct a solution, its digits grow by a share of 1 / this

# ---- The cut loop
STALLED_ROUND = 15  # a round has stalled if it gains at most 1 / this of the gap, and of the gain so far
MOST_STALLED_ROUNDS = 2  # in a row
EFFICACY_SCALE = 2**20  # a cut's efficacy, the distance by which it removes ybar, is counted in units of 1 / this
LEAST_EFFICACY = EFFICACY_SCALE // 10**4  # of a cut that enters the relaxation
CUTS_IN_A_ROUND = 200
PARALLEL_COSINE = 0.98  # between two cuts that enter together
LONG_CUT_BITS = 48  # a cut with a longer coefficient is shortened, as is every cut from the guide's tableau: ...
CUT_INTEGER_BITS = 10  # ... to this length if its variables are all integers, ...
CUT_MIXED_BITS = 22  # ... and else to this

# ---- Families of cuts
LEAST_VIOLATION = 100  # a clique, a cover or a source must be off by more than 1 / this
CLIQUE_SIZE = 30  # the most members of a clique
ZERO_HALF_TERMS = 5000  # in all rows. A larger model gets no such cuts
ZERO_HALF_BITS = 4  # the longest coefficient of a row that takes part
ZERO_HALF_SUMS = 60  # the most that are shortened, ...
ZERO_HALF_PASSES = 3  # ... in this many passes
TRICKLE = 100  # a variable within 1 / this of its lower bound may be open only for a trickle
AGGREGATED_ROWS = 5  # the most in one sum
FREE_DISTANCE = 2**64  # how far a free variable counts as being from a bound
FLOW_PATH_ROWS = 10  # the most on a path upstream
MIR_CANDIDATES = 8  # the most variables of a row that offer a divisor, or are complemented
MIR_EFFICACY = EFFICACY_SCALE // 20  # the least that is worth a cut
MIR_EAGER_EFFICACY = EFFICACY_SCALE // 200  # the same, at a root that is not small and exact
MIR_DIVISOR_PARTS = (2, 4, 8)  # there the best divisor is also tried divided by these, ...
MIR_LEAST_DIVISOR = 20  # ... if that leaves it above this
EXACT_GOMORY_CUTS = 15  # the most in a round
EXACT_GOMORY_BITS = 12  # the longest coefficient of one that is kept
INTEGER_GOMORY_ROUNDS = 3  # the rounds in which a guided root gets Gomory's cuts even if no variable is continuous
GUIDED_GOMORY_SOURCES = 40  # the rows of the tableau that a round asks for
GUIDED_GOMORY_CUTS = 20  # the most that it derives
GUIDED_GOMORY_WORK = 10_000  # it stops sooner once it has added up this many coefficients, ...
GUIDED_GOMORY_FEWEST = 5  # ... but not before this many
GUIDED_GOMORY_TERMS = 100  # the most terms of a cut, plus ...
GUIDED_GOMORY_DENSITY = 10  # ... m / this

# ---- Heuristics
ROUND_EVERY = 10  # nodes. Each of the first this many is rounded too
FIRST_DIVE = 30  # nodes
DIVE_SPACING = 2  # the next dive comes at this times the nodes so far, plus m
GUIDE_SEARCH_NODES = 200  # that the guide's own search may go without a better point, plus ...
GUIDE_SEARCH_NODE_SHARE = 2  # ... our own nodes / this
GUIDE_SEARCH_PATIENCE = 10  # a search that keeps finding points, or has yet to, goes on this many times as long
GUIDE_SEARCH_SPACING = 4  # the next search comes at this times our nodes so far, plus ...
GUIDE_SEARCH_GAP = 2000  # ... this many
CORE_PER_ROW = 4  # the first search gets this many variables with a reduced cost for each row, ...
LEAST_CORE = 300  # ... or at least this many
CORE_GROWTH = 2  # if they have no point it gets this times as many, and once that is most of them it gets all

# ---- Branch and bound
VALUE_SCALE = 2**20  # scaled values of y_0, pseudocosts and distances are integers in units of 1 / this
LEAST_LOSS = 16  # in those units. A branch's score is a product, so each side counts as at least this
INFEASIBLE_PENALTY = VALUE_SCALE**3  # times the mean pseudocost: the loss of a side that has no point
RELIABLE_PSEUDOCOST = 2  # observations of each side, after which a variable gets no strong branching
EXACT_STRONG_PIVOTS = 4  # for one side of a strong branch
GUIDED_STRONG_PIVOTS = 50
REBUILD_NODE_AT = 1  # an exact node drops its fixed variables once unfixed <= this * fixed
FEWEST_TO_REBUILD = 10  # a subproblem is not rebuilt without its fixed variables if so few others are left
PLUNGE_GAP = 4  # a plunge goes on while it keeps 1 / this of the gap from the incumbent to the best bound
PLUNGE_DEPTH = 20  # the most nodes in a plunge, plus ...
PLUNGE_DEPTH_PER_VARIABLE = 2  # ... this many for each variable
QUEUE_MEMORY = 2_500_000  # numbers held by the waiting nodes, about 250 MB. Past this the search goes depth first
POINTERS_PER_NUMBER = 8  # in that count, a number that a node shares with its parent counts as 1 / this
PARTIAL_PROOF_TERMS = 200_000  # the size of the proof that a run stopped at a limit still writes and checks
NODE_PROOF_TERMS = 40  # a node adds about this many terms to a proof, plus ...
NODE_PROOF_TERMS_PER_VARIABLE = 4  # ... this many for each variable
GRACE_STEPS = 2000  # pivots and nodes for which an audit goes on once it has its point, in case the optimum is near
LOOSENED_NODE_FACTOR = 3  # the solve that tests for rounding errors gets this times the first one's nodes, ...
LOOSENED_NODES = 1000  # ... and this many more


@dataclass(frozen=True, slots=True)
class Effort:
    """The settings that depend on what a node costs."""

    strong_branching_after: int  # nodes
    lookahead: int  # strong branching stops after this many candidates in a row that are no better
    cut_rounds: int
    node_memory: int  # the numbers that a waiting node holds for each variable
    rebuild_root_at: int  # the root drops its fixed variables once unfixed <= this * fixed


SMALL_EXACT_UP_TO = 60  # variables
SMALL_EXACT = Effort(strong_branching_after=300, lookahead=6, cut_rounds=5, node_memory=12, rebuild_root_at=1)
LARGE_EXACT = Effort(strong_branching_after=30, lookahead=6, cut_rounds=8, node_memory=16, rebuild_root_at=1)
GUIDED = Effort(strong_branching_after=0, lookahead=8, cut_rounds=40, node_memory=4, rebuild_root_at=8)

# ---- The thin search's share of the work. It earns credit for each step of branch and bound, and pays for its own
THIN_HEAD_START = 100  # steps that branch and bound takes first, plus m^2
SHORT_COEFFICIENT = 128  # if all coefficients are below this and no row is two-sided, ...
WIDE_HEAD_START = 20  # ... the head start is this many times longer
THIN_STEP_PRICE = 12  # a step costs THIN_STEP_PRICE * (1 + m^2 / THIN_PRICE_SIZE)
THIN_PRICE_SIZE = 400
THIN_FIRST_CREDIT = 12  # for each step, until directions have been found
THIN_ALIGNED_CREDIT = 1  # if they lie near the axes
THIN_OBLIQUE_CREDIT = 72  # if they do not
OBLIQUE_COEFFICIENT = 4  # a direction with a coefficient of this size is far from every axis

# ---- Clause learning
CLAUSES_OF_A_ROW = 16  # a row that comes to more clauses stays a row
RESTART_CONFLICTS = 200  # times the ruler sequence 1, 2, 1, 4, 1, 2, 1, 8 and so on
LEARNED_CLAUSES = 600  # the most at first. Then half are forgotten, ...
MORE_LEARNED_CLAUSES = 60  # ... and the limit rises by this
ACTIVITY_GROWTH = 1.02  # a conflict counts this many times as much as the one before
COSTED_ACTIVITY = 100  # and this many times as much for a variable of the objective, so that those are decided first
CLAUSE_TURN = 500  # the work of one turn, in assignments. One counts once more ...
COUNTER_BITS = 20_000  # ... for each this many bits of counters
TERMS_PER_ASSIGNMENT = 16  # a pass over this many terms of a row is as much work
CLAUSE_SIZE = 10**8  # variables times terms: the most. The counters take a few times as many bits
LOGICAL_COEFFICIENT = 16  # a row with a larger coefficient is arithmetic, and not logic
LEAST_FITNESS = 0.2  # if it has less even without its costs, a model gets no clause learning
SUITED_FITNESS = 0.5  # above this it finds the points, and the guide's first search is left out
CLAUSE_HEAD_START = 600  # turns. These and the later ones are times the model's fitness, which is at most 1
CLAUSE_TURN_TERMS = 1200  # each step of the other searches earns a turn for each this many terms in the rows, ...
CLAUSE_TURNS = 10  # ... and this times the fitness as many once they have branched

# ---- Thin directions
WINDOW_GROWTH = 8  # a new window of objective values is this many times as deep as the bound has fallen
WIDE_BITS = 7  # a direction counts as at most 2^this wide
WIDE_BRANCHES = 4  # for each variable: the branches across that width after which a region is cut in two
WIDTH_SCALE = 2**64  # widths are integers in units of 1 / this
WIDTH_ACCURACY = 4  # a width is measured to within a share of 1 / this
LEAST_WEIGHT = 8  # that of the widest inequality in the norm. Weights are rounded to integers
EQUATION_WEIGHT = 2**10  # how many times more an equation weighs than any inequality
LOVASZ_DELTA = (99, 100)  # the ratio in LLL's condition for a swap

# ---- Corner cuts
CORNER_AFTER = 30  # they are tried after CORNER_AFTER + m^2 / CORNER_AFTER_SIZE nodes
CORNER_AFTER_SIZE = 30
CORNER_ROUNDS = 30
CORNER_IDLE_ROUNDS = 3  # the most in a row that leave the bound as it was
CORNER_BITS = 16  # the longest denominator of a vertex at which they are tried
CORNER_WEIGHT_SCALE = 64  # slacks are counted in units of 1 / this
