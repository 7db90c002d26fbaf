//! The help that is not about one built-in.

pub(super) const TOUR: &str = "\
spbw computes in skew PBW extensions: rings whose variables need not commute.
End a statement with ; to see its value, or with : to hide it.

Define an algebra by its relations, and compute in it:
  A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]);
  (x + D)^2;

Find a Gröbner basis, on either side, and use it:
  F := [x*D^2, x^2*D];
  GroebnerBasis(F, left);
  GroebnerBasis(F, right);
  IsMember(D^2, F);

Watch the algorithms at work:
  DivisionAlgorithm(x^2*D^2, [x*D + 1], steps = true);

More help:
  ?GroebnerBasis   any built-in, with an example
  ?index           all the built-ins
  ?trailing        orders, positions and sides
  ?language        statements, loops and procedures
  quit             leave
";

/// A page of help, and the words that lead to it. The first word is its name.
pub(super) struct Topic {
    pub(super) words: &'static [&'static str],
    pub(super) text: &'static str,
}

pub(super) const TOPICS: &[Topic] = &[
    Topic {
        words: &["trailing", "order", "orders", "TOP", "TOPREV", "POT", "POTREV", "left", "right", "twosided"],
        text: "\
Every algorithm takes these after its data. Each is optional, and they may come in any order.

  order      gradlex (the default), gradlexrev, lex, lexdeg([block], [block]),
             wdeg([weights], [variables]), and Maple's grlex(...), tdeg(...), plex(...)
  position   TOP (the default: term over position, the last entry largest), TOPREV, POT, POTREV
  algebra    a ring; by default that of the computed values in the data, or else the current one
  side       left (the default: sums of q*f), right (sums of f*q), twosided where it makes sense

Example:
  A := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]):
  GroebnerBasis([[x, y], [y, 1]], right, POT, lex, A);
",
    },
    Topic {
        words: &[
            "language", "if", "then", "elif", "else", "fi", "for", "from", "by", "to", "in", "while", "do", "od",
            "break", "next", "end", "and", "or", "not", "mod", "true", "false", "NULL", "%", ":=",
        ],
        text: "\
The language follows Maple. ; shows a value and : hides it. % is the last value, and # starts a comment.

  a := 1;   a, b := [2, 3];   L[2] := 5;   a := 'a';
  if a < b then ... elif a = b then ... else ... end if;
  for k from 1 to 9 by 2 while c do ... end do;   for v in L do ... break ... next ... end do;
  f := u -> u^2;   g := proc(n) local k; ... return k end proc;

Numbers are exact. Lists are [a, b], with L[1], L[-1] and L[2..3]; a matrix is a list of rows, and M . N is the
product. Conditions use = <> < <= > >= in and or not. See also ?proc, ?save and ?index.

Example:
  total := 0:
  for k to 10 do if k mod 2 = 1 then total := total + k end if end do:
  total;
",
    },
    Topic {
        words: &["proc", "local", "global", "return", "option", "description", "error", "args", "nargs", "->"],
        text: "\
proc(a, b::integer, c := 1) local u; global g; option remember; ... end proc

A procedure gives the value of its last statement, or of a return. A name that it assigns is local unless it is
declared global. args and nargs are the arguments and their number. error \"text %1\", a stops with a message.
u -> e and (u, v) -> e are short procedures.

Example:
  fib := proc(n) option remember; if n < 2 then n else fib(n - 1) + fib(n - 2) end if end proc:
  fib(80);
",
    },
    Topic {
        words: &["save", "read", "restart", "quit"],
        text: "\
save \"file\"         writes the variables and the current algebra as a script
save a, b, \"file\"   writes just those variables
read \"file\"         runs a script; a relative path starts from the script that calls it
restart             forgets every variable and algebra
quit                leaves; quit(3) sets the exit status
",
    },
    Topic {
        words: &["QQ", "ZZ", "QQi", "I", "rings"],
        text: "\
QQ is the rationals, ZZ the integers, and QQi is QQ(I) with I^2 = -1. The other rings come from GF, IntegersMod,
AlgebraicExtension, RationalFunctions, PolynomialRing and SkewPBWExtension, each of which has its own help.

Example:
  A := SkewPBWExtension(QQi, [w], [w*I = -I*w]):
  (w + I)^2;
",
    },
    Topic {
        words: &["sigma", "delta"],
        text: "\
In the relations of SkewPBWExtension, sigma[x](t) = ... and delta[x](t) = ... say how a variable x acts on a
generator t of the ring below: x*t = sigma[x](t)*x + delta[x](t). By default sigma is the identity and delta is 0.

Example:
  A := SkewPBWExtension(PolynomialRing(QQ, [t]), [x], [sigma[x](t) = 2*t, delta[x](t) = 1]):
  x*t^2;
",
    },
    Topic {
        words: &["FAIL", "infinity"],
        text: "\
FAIL is the answer when what was asked for does not exist, and infinity is an infinite dimension. Both can be compared.

Example:
  A := PolynomialRing(QQ, [x]):
  evalb(Lift(1, [x]) = FAIL), evalb(degree(0) = -infinity);
",
    },
];
