#!/bin/sh
# Prints the man page, made from the help of the program that is its argument.
set -eu
program=$1

verbatim() {
    echo .nf
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/^[.']/\\\\\\&&/"
    echo .fi
}

cat <<END
.TH WHLCP 1 "" "$("$program" --version)"
.SH NAME
whlcp \\- solve and audit weighted horizontal linear complementarity problems
.SH SYNOPSIS
.B whlcp
.I COMMAND
.RI [ arguments ]
.SH DESCRIPTION
Finds x, s >= 0 with Qx + Rs = b and xs = w, proves its answers, and checks the claims of a
published predictor-corrector method as it runs.
.SH COMMANDS
END
for command in $("$program" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p'); do
    echo ".SS $command"
    "$program" "$command" --help | verbatim
done
cat <<'END'
.SH EXIT STATUS
.TP
0
Done, and nothing was violated.
.TP
1
A claim was violated, the runs disagree, or a certificate was rejected.
.TP
2
Bad usage or input.
.TP
3
No solution was reached; the status says why.
.SH SEE ALSO
The manual and the theory, which begin at
.I share/doc/whlcp/README.md
under the same prefix.
END
