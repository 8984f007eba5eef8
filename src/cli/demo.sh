#!/bin/sh
# The demonstration behind `make demo`. Its argument is the program.
program=$1

# Runs a command, and fails unless it ends with the expected exit status.
show() {
    expected=$1
    shift
    printf '\n$ whlcp %s\n' "$*"
    "$program" "$@"
    [ $? = "$expected" ] || { echo "demo: the exit status should have been $expected" >&2; exit 1; }
}

counterexample=problem1:n=2,w=0.99

echo "== Algorithm 1 as printed, on a 2 x 2 problem that meets every hypothesis: it stalls"
show 1 audit $counterexample --variant printed
printf '\n== As it must have been run for the published tables: it converges, but breaks Lemma 3.12\n'
show 1 audit $counterexample --variant tables --rigorous
printf '\n== With the predictor repaired: every claim holds\n'
show 0 audit $counterexample --variant repaired --rigorous
printf "\\n== The paper's Problem 1, in double beside 256 bits\\n"
show 0 compare problem1:n=60 --theta 0.2
