# Checks the Biroot module. In Maple, with x, y, s and t unassigned:
#
#     read "biroot.mpl":
#     Biroot:-SetLibrary("/usr/local/lib/libbiroot.so"):
#     read "selftest.mpl":

BirootSelfTest := proc()
    local passed, failed, Check, Refused, B, root2, found, values, counts, graph, algorithm, k;
    passed := 0;
    failed := 0;
    B := Biroot;

    Check := proc(title, got, expected)
        if got = expected then
            passed := passed + 1;
        else
            failed := failed + 1;
            printf("FAILED %s: got %a, expected %a\n", title, got, expected);
        end if;
    end proc;

    # Whether the export raises an error for the further arguments.
    Refused := proc(routine)
        try
            routine(_rest);
        catch:
            return true;
        end try;
        return false;
    end proc;

    Check("the version", type(B:-Version(), 'string'), true);
    Check("one variable", B:-Isolate(x^2 - 2, 'digits' = 5), [x = -1.4142, x = 1.4142]);
    Check("maxroots", B:-Isolate(x^2 = 4, x, 'maxroots' = 1, 'output' = 'rootof'), [x = -2]);
    Check("a list in one variable", B:-Isolate([x^2 - 4, x > 0], [x], 'output' = 'rootof'), [[x = 2]]);
    Check("no solution", B:-Isolate([x^2 + y^2 + 1, x - y], [x, y]), []);
    Check("floats", B:-Isolate([x - .5e-2, 3.*y = .1], [x, y], 'output' = 'rootof'), [[x = 1/200, y = 1/30]]);
    Check("the order of names", B:-Isolate({s[1] - 1, t - 2}, [t, s[1]], 'output' = 'rootof'), [[t = 2, s[1] = 1]]);
    Check("inequalities", B:-Isolate([x^3 - x, y = x, x <> 0, y <= 1/2], 'output' = 'rootof'), [[x = -1, y = -1]]);
    Check("multiplicities", [B:-Isolate((x - 1)^3*x, 'multiplicities', 'output' = 'rootof')],
          [[x = 0, x = 1], [1, 3]]);
    Check("no multiplicity", [B:-Isolate(x^2 + y^2, 'multiplicities', 'output' = 'rootof')],
          [[[x = 0, y = 0]], [undefined]]);

    for algorithm in ['auto', 'grid', 'm_rur', 'g_rur'] do
        found, counts := B:-Isolate([y - (x^2 - 2)^2, y], [x, y], 'method' = algorithm, 'multiplicities');
        Check(sprintf("%a", algorithm), [found, counts],
              [[[x = -1.414213562, y = 0.], [x = 1.414213562, y = 0.]], [2, 2]]);
    end do;

    found := op(2, B:-Isolate(x^2 - 2, 'output' = 'interval', 'digits' = 30)[2]);
    Check("an interval", found[1]^2 < 2 and 2 < found[2]^2 and found[2] - found[1] <= found[1]/10^30, true);
    found := op(2, B:-Isolate(x^2 - 2, 'output' = 'midpoint')[2]);
    Check("a midpoint", type(found, 'rational') and abs(found^2 - 2) < 1/10^9, true);
    found, values := B:-Isolate([x^2 - 2, y - x, x > 0], 'constraints' = [x*y - 2, 10^6*x - 1414213], 'digits' = 4);
    Check("constraints", [seq(op(2, k), k = values[1])], [0., .5624]);

    root2 := op(2, B:-Isolate(x^2 - 2, 'output' = 'rootof')[2]);
    Check("RootOf", op(1, root2), _Z^2 - 2);
    Check("signs", [B:-Sign(x*y - 2, [x = root2, y = root2]), B:-Sign(2*t - 3, [t = root2])], [0, -1]);
    Check("counts", [seq(B:-Count(x^2 + y^2 - 3, x = root2, k), k = [y, y = 0 .. infinity, y = -1 .. 1])], [2, 1, 0]);

    Check("an empty region", [B:-Sample([x^2 + y^2 < 2, x*y > 1])], [-1, []]);
    found := [B:-Sample(x*y > 1)];
    Check("a region", [found[1], {seq(B:-Sign(x*y - 1, k), k = found[2])}], [2, {1}]);

    Check("a quotient", B:-Isolate((x^2 - 1)/(x - 1), 'output' = 'rootof'), [x = -1]);
    Check("a square root", [B:-Isolate(sqrt(x) = x - 2, 'output' = 'rootof', 'multiplicities')],
          [[x = 4], [undefined]]);
    Check("an odd root", B:-Isolate(surd(x, 3) = -2, 'output' = 'rootof'), [x = -8]);
    Check("abs, min and max", B:-Isolate([abs(x) = 2, y = min(x, 0) + max(x, 1)], 'output' = 'rootof'),
          [[x = -2, y = -1], [x = 2, y = 2]]);
    Check("And, Or and Not", B:-Isolate(And(Or(x^2 = 1, x = 3), Not(x < 0)), 'output' = 'rootof'), [x = 1, x = 3]);
    Check("a RootOf as a coefficient", B:-Isolate([root2*s = sqrt(8), t = s], 'output' = 'rootof'), [[s = 2, t = 2]]);
    Check("a RootOf by its index", B:-Isolate(x = RootOf(_Z^3 - 2, 'index' = 1)^3, 'output' = 'rootof'), [x = 2]);
    Check("text", B:-Isolate("|t| = 2s, s = 1 or s = -1", [t, s], 'output' = 'rootof'),
          [[t = -2, s = 1], [t = 2, s = 1]]);
    Check("no point", [B:-Decide([sqrt(x) < 1, x < 0])], [false, []]);
    found := [B:-Decide([x^2 + y^2 < 2, Or(x*y > 1, x > 1)])];
    Check("a point", [found[1], B:-Sign(x - 1, found[2]), B:-Sign(x^2 + y^2 - 2, found[2])], [true, 1, -1]);
    Check("a diamond", B:-Topology(abs(x) + abs(y) = 5, [x, y]):-bounded, [true]);

    Check("an inequality", B:-Intervals((x + 2)/(x + 3) >= 0, x), [[x < -3], [-2 <= x]]);
    Check("a lone point", B:-Intervals(x^2*(x - 1)*(x - 2) <= 0, x), [[x = 0], [1 <= x, x <= 2]]);
    Check("some x", B:-Intervals([y = x^2, y < 4], [y, x]), [[0 <= y, y < 4]]);
    Check("every y", B:-Intervals(y^2 + x*y + 1 > 0, [x, y], 'forall'), [[-2 < x, x < 2]]);
    Check("all and nothing", [B:-Intervals(x^2 >= 0, x), B:-Intervals(x^2 < 0, x)], [[[]], []]);
    Check("a maximum", [B:-GlobalMaximum(3*x + 4*y, x^2 + y^2 <= 25, [x, y])], ["attained", 25, [x = 3, y = 4]]);
    Check("an infimum", [B:-GlobalMinimum((x*y - 1)^2 + x^2, [], [x, y])], ["approached", 0, []]);
    Check("no bound", [B:-GlobalMinimum(1/t, t < 0, t)], ["unbounded", -infinity, []]);
    Check("no feasible point", [B:-GlobalMinimum(t, t^2 < 0, t)], ["infeasible", infinity, []]);
    Check("a value", B:-ValueAt(x^2/(1 + y), [x = root2, y = 3]), 1/2);
    Check("a value with roots", B:-ValueAt(sqrt(x^2 + y^2), [x = 1 + sqrt(2), y = sqrt(6 - sqrt(8))]), 3);
    Check("the sign of a quotient", B:-Sign(1/t - sqrt(2) - 1, [t = root2 - 1]), 0);
    Check("an objective as text", [B:-GlobalMinimum("t + 1/t", t > 0, t)], ["attained", 2, [t = 1]]);
    Check("constraints in that text", [B:-GlobalMinimum("t^2, t >= 3", [], t)], ["attained", 9, [t = 3]]);
    Check("any objective", [B:-GlobalMinimum(abs(t - 1) + sqrt(t), [], t)][2], 1);
    Check("factors", B:-IrreducibleFactors((t^4 + 1)*(4*t - 2)^3, t), [[2*t - 1, 3], [t^4 + 1, 1]]);
    Check("a minimal polynomial", B:-MinimalPoly(root2 + sqrt(3), x), x^4 - 10*x^2 + 1);

    Check("three variables", B:-Isolate([x*y = 2, y*t = 6, x*t = 3], [x, y, t], 'output' = 'rootof'),
          [[x = -1, y = -2, t = -3], [x = 1, y = 2, t = 3]]);
    Check("no point in space", [B:-Decide([x^2 + y^2 + t^2 < 3, x*y*t > 1])], [false, []]);
    Check("the shadow of a ball", B:-Intervals(x^2 + y^2 + t^2 < 4, [t, x, y]), [[-2 < t, t < 2]]);
    Check("one parameter", B:-Classify(x^2 = t, x, t):-cells, [[[t < 0], 0], [[t = 0], 1], [[0 < t], 2]]);
    found := B:-Classify(x^2 + s*x + t, x, [s, t], 'locate' = [[2, 1]]);
    Check("two parameters", [found:-boundary, {seq(k[2], k = found:-faces)}, found:-located],
          [[4*t - s^2], {0, 2}, [1]]);

    graph := B:-Topology(y^2 = x^2*(x + 1), [x, y], 'output' = 'rootof');
    Check("a node", [seq(graph:-vertices[k], k = graph:-singularities)], [[x = 0, y = 0]]);
    Check("its ends", [add(`if`(member("right", k), 1, 0), k = graph:-edges), graph:-bounded], [2, [false]]);
    graph := B:-Topology((x^2 + y^2 - 1)*(x^2 + y^2 - 4), [x, y]);
    Check("nested ovals", {op(graph:-parent)}, {0, graph:-component[1]});
    Check("a plot", op(0, B:-TopologyPlot(x*y*(x*y - 1), [x, y])), 'PLOT');

    graph := B:-Arrangement([x^2 + y^2 = 4, y = 3, 2*y = 6], [x, y], 'locate' = [[0, -3], [7, 3], [root2, root2]],
                            'tolerance' = 0.01, 'window' = [-5, 5, -5, 5]);
    found := graph:-faces[graph:-located[1][2]];
    Check("a face", [nops(graph:-faces), found:-signs, found:-outer, nops(found:-holes)], [3, [1, -1, -1], [-1], 1]);
    Check("an edge", [graph:-located[2], graph:-edgecurves[1], graph:-located[3][1]], [["edge", 1], [2, 3], "edge"]);
    Check("a polyline", graph:-polylines[1], [[-5., 3.], [5., 3.]]);

    Check("a curve is refused", Refused(B:-Isolate, [x*y, x*(y - 1)]), true);
    Check("a parameter is refused", Refused(B:-Isolate, [x - s, y], [x, y]), true);
    Check("an interval with two roots is refused", Refused(B:-Sign, x, [x = RootOf(_Z^2 - 2, -2 .. 2)]), true);

    printf("%d passed, %d failed\n", passed, failed);
end proc:

BirootSelfTest():
