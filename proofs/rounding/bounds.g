# Gappa scripts, one to a section. check.py puts before each the double arguments of the entry of
# entries.c that its title names, and what the shipped source computes from them: `result`, or
# `middle` and `radius`. u is 1b-53, and `a -/ b in [-e, e]` means a = b (1 + d) with |d| <= e.
# The ranges keep every product clear of underflow and overflow. Lines after a goal are hints,
# which Gappa checks.

## target: relative error at most 3.01 u
exact = t * c + (1 - t) * w;
rest = rnd(rnd(1 - t) * w);
sum = rnd(t * c) + rest;
{ c in [1b-200, 1b200] /\ w in [0, 1b200] /\ t in [1b-200, 1]
  -> |(result - exact) / exact| <= 3.342e-16 }
(sum - exact) / exact -> (rnd(t * c) - t * c) / (t * c) * (1 - (1 - t) * w / exact)
  + (rest - (1 - t) * w) / exact { exact <> 0, t * c <> 0 };
$ (1 - t) * w in (1b-600), 1 - t in (1b-600), w in (1b-600);

## shrunk_target: relative error at most u
{ c in [1b-200, 1b200] /\ shrink in [1b-200, 1] -> |result -/ (shrink * c)| <= 1b-53 }

## v: relative error at most 2.02 u
{ x in [1b-200, 1b200] /\ s in [1b-200, 1b200] /\ W in [1b-200, 1b200]
  -> |result -/ sqrt(x * s / W)| <= 2.243e-16 }

## deviation: error at most 20 u, for q = 5 and v in [3/4, 3/2]
{ v in [0.75, 1.5] -> |result - (1 / (1 * v * v * v * v) - v)| <= 20b-53 }

## corrector_rhs: error at most 40 u W, for q = 5 and v in [3/4, 3/2]
v = sqrt(x * s / W);
exact = (1 / (1 * v * v * v * v) - v) * v;
root rnd= sqrt(x * s / W);
computed rnd= (1 / (1 * root * root * root * root) - root) * root;
scaled = computed * W * 2 / 5;
{ x in [1b-200, 1b200] /\ s in [1b-200, 1b200] /\ W in [1b-200, 1b200] /\ v in [0.75, 1.5]
  -> |(result - exact * W * 2 / 5) / W| <= 40b-53 }
(result - exact * W * 2 / 5) / W -> (computed - exact + computed * ((result - scaled) / scaled)) * 2 / 5
  { W <> 0, computed <> 0 };
(result - exact * W * 2 / 5) / W -> (computed - exact) * 2 / 5 + (result - scaled) / W { W <> 0 };
$ computed in (-1b-300, 1b-300);

## paper_rhs: relative error at most u
{ x in [1b-200, 1b200] /\ s in [1b-200, 1b200] -> |result -/ -(x * s)| <= 1b-53 }

## repaired_rhs: error at most 3.01 u M, where M bounds both terms
second = x * s;
sum = w - rnd(second);
{ x in [1b-200, 1b200] /\ s in [1b-200, 1b200] /\ w in [0, 1b200]
  /\ M in [1b-500, 1b500] /\ |w / M| <= 1 /\ |second / M| <= 1
  -> |(result - (w - second)) / M| <= 3.342e-16 }
(result - (w - second)) / M -> (result - sum) / M + (sum - (w - second)) / M { M <> 0 };
(result - sum) / M -> (result - sum) / sum * (sum / M) { M <> 0, sum <> 0 };
sum / M -> w / M - second / M + (sum - (w - second)) / M { M <> 0 };
(sum - (w - second)) / M -> -second / M * ((rnd(second) - second) / second)
  { M <> 0, second <> 0 };
$ sum in (-1b-900, 1b-900);

## reduce_column: error at most 4.01 u M, where M bounds both terms
first = Q * x;
second = R * s;
sum = rnd(first) - rnd(second);
{ |Q| in [1b-200, 1b200] /\ |R| in [1b-200, 1b200]
  /\ x in [1b-200, 1b200] /\ s in [1b-200, 1b200]
  /\ M in [1b-500, 1b500] /\ |first / M| <= 1 /\ |second / M| <= 1
  -> |(result - (first - second)) / M| <= 4.453e-16 }
(result - (first - second)) / M -> (result - sum) / M + (sum - (first - second)) / M { M <> 0 };
(result - sum) / M -> (result - sum) / sum * (sum / M) { M <> 0, sum <> 0 };
sum / M -> first / M - second / M + (sum - (first - second)) / M { M <> 0 };
(sum - (first - second)) / M -> -second / M * ((rnd(second) - second) / second)
  + first / M * ((rnd(first) - first) / first)
  { M <> 0, second <> 0, first <> 0 };
$ sum in (-1b-900, 1b-900);

## reduce_rhs: relative error at most u
{ |rhs| in [1b-200, 1b200] /\ x in [1b-200, 1b200] -> |result -/ (rhs / x)| <= 1b-53 }

## recover_dx: relative error at most u
{ |u| in [1b-200, 1b200] /\ x in [1b-200, 1b200] -> |result -/ (x * u)| <= 1b-53 }

## recover_ds: error at most 4.01 u M, where M bounds both terms
first = rhs / x;
second = s * u;
sum = rnd(first) - rnd(second);
{ |rhs| in [1b-200, 1b200] /\ |u| in [1b-200, 1b200]
  /\ x in [1b-200, 1b200] /\ s in [1b-200, 1b200]
  /\ M in [1b-500, 1b500] /\ |first / M| <= 1 /\ |second / M| <= 1
  -> |(result - (first - second)) / M| <= 4.453e-16 }
(result - (first - second)) / M -> (result - sum) / M + (sum - (first - second)) / M { M <> 0 };
(result - sum) / M -> (result - sum) / sum * (sum / M) { M <> 0, sum <> 0 };
sum / M -> first / M - second / M + (sum - (first - second)) / M { M <> 0 };
(sum - (first - second)) / M -> -second / M * ((rnd(second) - second) / second)
  + first / M * ((rnd(first) - first) / first)
  { M <> 0, second <> 0, first <> 0 };
$ sum in (-1b-900, 1b-900);

## move: error at most 3.01 u M, where M bounds both terms
second = step * dx;
sum = x + rnd(second);
{ x in [1b-200, 1b200] /\ |dx| in [1b-200, 1b200] /\ step in [1b-200, 1]
  /\ M in [1b-500, 1b500] /\ |x / M| <= 1 /\ |second / M| <= 1
  -> |(result - (x + second)) / M| <= 3.342e-16 }
(result - (x + second)) / M -> (result - sum) / M + (sum - (x + second)) / M { M <> 0 };
(result - sum) / M -> (result - sum) / sum * (sum / M) { M <> 0, sum <> 0 };
sum / M -> x / M + second / M + (sum - (x + second)) / M { M <> 0 };
(sum - (x + second)) / M -> second / M * ((rnd(second) - second) / second)
  { M <> 0, second <> 0 };
$ sum in (-1b-900, 1b-900);

## tau: relative error at most 5.01 u
exact = 1 / (sqrt(6) * (kt * 4 + 1));
{ kt in [0, 1b200] -> |(result - exact) / exact| <= 5.563e-16 }
$ kt in (1b-200);

## ball_add: the radius is 1 + 2 u to 1 + 32 u times the inherited error plus u |middle|
need = ra + rb + 1b-53 * |middle|;
ideal = need * 0x1.0000000000008p+0;
{ ra in [1b-200, 1b200] /\ rb in [1b-200, 1b200] /\ |a + b| in [1b-200, 1b200]
  -> radius / need - 1 in [2b-53, 32b-53] /\ |middle -/ (a + b)| <= 1b-53 }
radius / need -> (1 + (radius - ideal) / ideal) * 0x1.0000000000008p+0
  { need <> 0 };

## ball_mul: the radius is 1 + 2 u to 1 + 32 u times the inherited error plus u |middle|
need = |a| * rb + ra * (|b| + rb) + 1b-53 * |middle|;
ideal = (need + 1b-1022) * 0x1.0000000000008p+0;
{ ra in [1b-200, 1b200] /\ rb in [1b-200, 1b200]
  /\ |a| in [1b-200, 1b200] /\ |b| in [1b-200, 1b200]
  -> radius / need - 1 in [2b-53, 32b-53] /\ |middle -/ (a * b)| <= 1b-53 }
radius / need -> (1 + (radius - ideal) / ideal) * (1 + 1b-1022 / need) * 0x1.0000000000008p+0
  { need <> 0, ideal <> 0 };

## ball_div: the radius is 1 + 2 u to 1 + 32 u times the inherited error plus u |middle|
least = |b| - rb;
need = ra / least + (|middle| + 1b-1022) * (rb / least + 1b-1022) + 1b-53 * |middle|;
ideal = (need + 1b-1022) * 0x1.0000000000008p+0;
{ ra in [1b-100, 1b100] /\ rb in [1b-100, 1b100]
  /\ |a| in [1b-100, 1b100] /\ |b| in [1b-100, 1b100] /\ least in [1b-100, 1b100]
  /\ |middle| in [1b-200, 1b200]
  -> radius / need - 1 in [2b-53, 32b-53] /\ |middle -/ (a / b)| <= 1b-53 }
radius / need -> (1 + (radius - ideal) / ideal) * (1 + 1b-1022 / need) * 0x1.0000000000008p+0
  { need <> 0, ideal <> 0 };

## ball_sqrt: the radius is 1 + 2 u to 1 + 32 u times the inherited error plus u |middle|
need = ra / sqrt(a) + 1b-53 * |middle|;
ideal = (need + 1b-1022) * 0x1.0000000000008p+0;
{ ra in [1b-200, 1b200] /\ a in [1b-200, 1b200]
  -> radius / need - 1 in [2b-53, 32b-53] /\ |middle -/ (sqrt(a))| <= 1b-53 }
radius / need -> (1 + (radius - ideal) / ideal) * (1 + 1b-1022 / need) * 0x1.0000000000008p+0
  { need <> 0, ideal <> 0 };
