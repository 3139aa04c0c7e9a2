# biroot for Maple: exact real solutions of polynomial systems in up to three variables.
#
# SPDX-License-Identifier: MIT OR Apache-2.0
#
# This module has not been run in Maple. selftest.mpl checks it there, and docs/maple.md is its manual.
# It calls the plain C functions of biroot.h, so it needs no compiler.

Biroot := module()
    option package;
    export SetLibrary, Version, Isolate, Sample, Decide, Sign, Count, Topology, TopologyPlot, Arrangement,
           Intervals, Classify, GlobalMinimum, GlobalMaximum, ValueAt, IrreducibleFactors, MinimalPoly;
    local path, linked, c, context, owned, variables,
          LibraryName, Link, InUsersNames, Call, Get, Warn, Session, Variables, Exact, Numbered, Spelled, UseNames,
          Renamed, Written, NewPoly, Parsed, HandleArray, NewExpression, NewFormula, NewSystem, NewRoot, NewReal,
          Bits, Interval, Shape, Univariate, Bivariate, Irreducible, Value, Coordinates, Points, Evaluated,
          EvaluatedAt, Listed, GraphFields, Boundary, NewFace, Stretch, Tally, CountedCell, CountedFace, CountAt,
          Optimum;

    path := "";
    linked := "";

    # The library

    # Maple knows the names on Linux and Windows, but not the one on macOS.
    LibraryName := proc()
        if SearchText("APPLE", kernelopts('version')) > 0 then return "libbiroot.dylib" end if;
        return ExternalCalling:-ExternalLibraryName("biroot");
    end proc;

    # Fills the table c. A handle travels as integer[8], and an output as an Array of one element.
    Link := proc()
        local lib;
        lib := `if`(path = "", LibraryName(), path);
        if linked = lib then return NULL end if;
        linked := "";
        c := table();
        c["version"] := define_external('biroot_version', 'RETURN'::string, 'LIB' = lib);
        c["context_new"] := define_external('biroot_context_new', 'RETURN'::integer[8], 'LIB' = lib);
        c["context_free"] := define_external('biroot_context_free', 'a1'::integer[8], 'LIB' = lib);
        c["context_message"] := define_external('biroot_context_message', 'a1'::integer[8], 'RETURN'::string,
            'LIB' = lib);
        c["context_set_time_limit"] := define_external('biroot_context_set_time_limit', 'a1'::integer[8],
            'a2'::float[8], 'RETURN'::integer[4], 'LIB' = lib);
        c["context_set_algorithm"] := define_external('biroot_context_set_algorithm', 'a1'::integer[8],
            'a2'::integer[4], 'RETURN'::integer[4], 'LIB' = lib);
        c["context_set_variable_list"] := define_external('biroot_context_set_variable_list', 'a1'::integer[8],
            'a2'::string, 'RETURN'::integer[4], 'LIB' = lib);
        c["context_take_notes"] := define_external('biroot_context_take_notes', 'a1'::integer[8],
            'a2'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["text_data"] := define_external('biroot_text_data', 'a1'::integer[8], 'RETURN'::string, 'LIB' = lib);
        c["text_free"] := define_external('biroot_text_free', 'a1'::integer[8], 'LIB' = lib);
        c["poly_parse"] := define_external('biroot_poly_parse', 'a1'::integer[8], 'a2'::string,
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["poly_free"] := define_external('biroot_poly_free', 'a1'::integer[8], 'LIB' = lib);
        c["poly_total_degree"] := define_external('biroot_poly_total_degree', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[4]), 'RETURN'::integer[4], 'LIB' = lib);
        c["poly_coefficient"] := define_external('biroot_poly_coefficient', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[4], 'a4'::integer[4], 'a5'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["poly_fibre_count"] := define_external('biroot_poly_fibre_count', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::integer[8], 'a5'::integer[8], 'a6'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = lib);
        c["poly_roots"] := define_external('biroot_poly_roots', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["roots_count"] := define_external('biroot_roots_count', 'a1'::integer[8], 'RETURN'::integer[8], 'LIB' = lib);
        c["roots_get"] := define_external('biroot_roots_get', 'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8],
            'a4'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["roots_multiplicity"] := define_external('biroot_roots_multiplicity', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[4]), 'RETURN'::integer[4], 'LIB' = lib);
        c["roots_free"] := define_external('biroot_roots_free', 'a1'::integer[8], 'LIB' = lib);
        c["real_parse"] := define_external('biroot_real_parse', 'a1'::integer[8], 'a2'::string,
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["real_from_interval"] := define_external('biroot_real_from_interval', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::string, 'a4'::string, 'a5'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["real_interval"] := define_external('biroot_real_interval', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[4], 'a4'::ARRAY(datatype = integer[8]), 'a5'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = lib);
        c["real_to_decimal"] := define_external('biroot_real_to_decimal', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[4], 'a4'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["real_to_text"] := define_external('biroot_real_to_text', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["real_definition"] := define_external('biroot_real_definition', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[4], 'a4'::ARRAY(datatype = integer[8]), 'a5'::ARRAY(datatype = integer[8]),
            'a6'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["real_free"] := define_external('biroot_real_free', 'a1'::integer[8], 'LIB' = lib);
        c["system_parse"] := define_external('biroot_system_parse', 'a1'::integer[8], 'a2'::string,
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["system_both"] := define_external('biroot_system_both', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["system_decide"] := define_external('biroot_system_decide', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["system_roots"] := define_external('biroot_system_roots', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["system_solve"] := define_external('biroot_system_solve', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["system_sample"] := define_external('biroot_system_sample', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[4]), 'a4'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["system_free"] := define_external('biroot_system_free', 'a1'::integer[8], 'LIB' = lib);
        c["solutions_count"] := define_external('biroot_solutions_count', 'a1'::integer[8], 'RETURN'::integer[8],
            'LIB' = lib);
        c["solutions_coordinate"] := define_external('biroot_solutions_coordinate', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::integer[8], 'a5'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = lib);
        c["solutions_multiplicity"] := define_external('biroot_solutions_multiplicity', 'a1'::integer[8],
            'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[4]), 'RETURN'::integer[4], 'LIB' = lib);
        c["solutions_free"] := define_external('biroot_solutions_free', 'a1'::integer[8], 'LIB' = lib);
        c["system_topology"] := define_external('biroot_system_topology', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["topology_vertex_count"] := define_external('biroot_topology_vertex_count', 'a1'::integer[8],
            'RETURN'::integer[8], 'LIB' = lib);
        c["topology_vertex"] := define_external('biroot_topology_vertex', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'a5'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = lib);
        c["topology_vertex_info"] := define_external('biroot_topology_vertex_info', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[4]), 'a5'::ARRAY(datatype = integer[8]),
            'a6'::ARRAY(datatype = integer[8]), 'a7'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["topology_edge_count"] := define_external('biroot_topology_edge_count', 'a1'::integer[8],
            'RETURN'::integer[8], 'LIB' = lib);
        c["topology_edge"] := define_external('biroot_topology_edge', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'a5'::ARRAY(datatype = integer[8]),
            'a6'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["topology_component_count"] := define_external('biroot_topology_component_count', 'a1'::integer[8],
            'RETURN'::integer[8], 'LIB' = lib);
        c["topology_component"] := define_external('biroot_topology_component', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[4]), 'a5'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = lib);
        c["topology_free"] := define_external('biroot_topology_free', 'a1'::integer[8], 'LIB' = lib);
        c["system_arrangement"] := define_external('biroot_system_arrangement', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["arrangement_graph"] := define_external('biroot_arrangement_graph', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["arrangement_edge_faces"] := define_external('biroot_arrangement_edge_faces', 'a1'::integer[8],
            'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'a5'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = lib);
        c["arrangement_edge_curves"] := define_external('biroot_arrangement_edge_curves', 'a1'::integer[8],
            'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'a5'::integer[8],
            'a6'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["arrangement_edge_polyline"] := define_external('biroot_arrangement_edge_polyline', 'a1'::integer[8],
            'a2'::integer[8], 'a3'::integer[8], 'a4'::float[8], 'a5'::string, 'a6'::ARRAY(datatype = float[8]),
            'a7'::integer[8], 'a8'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["arrangement_face_count"] := define_external('biroot_arrangement_face_count', 'a1'::integer[8],
            'RETURN'::integer[8], 'LIB' = lib);
        c["arrangement_face"] := define_external('biroot_arrangement_face', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'a5'::ARRAY(datatype = integer[8]),
            'a6'::ARRAY(datatype = integer[4]), 'a7'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["arrangement_face_signs"] := define_external('biroot_arrangement_face_signs', 'a1'::integer[8],
            'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[4]), 'a5'::integer[8],
            'a6'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["arrangement_face_boundary"] := define_external('biroot_arrangement_face_boundary', 'a1'::integer[8],
            'a2'::integer[8], 'a3'::integer[8], 'a4'::integer[8], 'a5'::ARRAY(datatype = integer[8]), 'a6'::integer[8],
            'a7'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["arrangement_face_isolated"] := define_external('biroot_arrangement_face_isolated', 'a1'::integer[8],
            'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'a5'::integer[8],
            'a6'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["arrangement_locate"] := define_external('biroot_arrangement_locate', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::integer[8], 'a5'::ARRAY(datatype = integer[4]), 'a6'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = lib);
        c["arrangement_free"] := define_external('biroot_arrangement_free', 'a1'::integer[8], 'LIB' = lib);
        c["system_intervals"] := define_external('biroot_system_intervals', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[4], 'a4'::integer[4], 'a5'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["intervals_count"] := define_external('biroot_intervals_count', 'a1'::integer[8], 'RETURN'::integer[8],
            'LIB' = lib);
        c["intervals_get"] := define_external('biroot_intervals_get', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'a5'::ARRAY(datatype = integer[8]),
            'a6'::ARRAY(datatype = integer[4]), 'a7'::ARRAY(datatype = integer[4]), 'RETURN'::integer[4], 'LIB' = lib);
        c["intervals_free"] := define_external('biroot_intervals_free', 'a1'::integer[8], 'LIB' = lib);
        c["expression_parse"] := define_external('biroot_expression_parse', 'a1'::integer[8], 'a2'::string,
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["system_objective"] := define_external('biroot_system_objective', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[8]), 'a4'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["expression_value"] := define_external('biroot_expression_value', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::string, 'a4'::ARRAY(datatype = integer[8]), 'a5'::integer[8], 'a6'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = lib);
        c["expression_minimize"] := define_external('biroot_expression_minimize', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[4]), 'a5'::ARRAY(datatype = integer[8]),
            'a6'::ARRAY(datatype = integer[8]), 'a7'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["expression_maximize"] := define_external('biroot_expression_maximize', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[4]), 'a5'::ARRAY(datatype = integer[8]),
            'a6'::ARRAY(datatype = integer[8]), 'a7'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["expression_free"] := define_external('biroot_expression_free', 'a1'::integer[8], 'LIB' = lib);
        c["real_sign"] := define_external('biroot_real_sign', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[4]), 'RETURN'::integer[4], 'LIB' = lib);
        c["real_compare"] := define_external('biroot_real_compare', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[4]), 'RETURN'::integer[4], 'LIB' = lib);
        c["real_minimal"] := define_external('biroot_real_minimal', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["poly_factors"] := define_external('biroot_poly_factors', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["factors_count"] := define_external('biroot_factors_count', 'a1'::integer[8], 'RETURN'::integer[8],
            'LIB' = lib);
        c["factors_get"] := define_external('biroot_factors_get', 'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8],
            'a4'::ARRAY(datatype = integer[8]), 'a5'::ARRAY(datatype = integer[4]), 'RETURN'::integer[4], 'LIB' = lib);
        c["factors_free"] := define_external('biroot_factors_free', 'a1'::integer[8], 'LIB' = lib);
        c["system_classify"] := define_external('biroot_system_classify', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::string, 'a4'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["classification_cell_count"] := define_external('biroot_classification_cell_count', 'a1'::integer[8],
            'RETURN'::integer[8], 'LIB' = lib);
        c["classification_cell"] := define_external('biroot_classification_cell', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'a5'::ARRAY(datatype = integer[8]),
            'a6'::ARRAY(datatype = integer[4]), 'a7'::ARRAY(datatype = integer[4]), 'a8'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = lib);
        c["classification_boundary_count"] := define_external('biroot_classification_boundary_count', 'a1'::integer[8],
            'RETURN'::integer[8], 'LIB' = lib);
        c["classification_boundary"] := define_external('biroot_classification_boundary', 'a1'::integer[8],
            'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["classification_face_count"] := define_external('biroot_classification_face_count', 'a1'::integer[8],
            'RETURN'::integer[8], 'LIB' = lib);
        c["classification_face"] := define_external('biroot_classification_face', 'a1'::integer[8], 'a2'::integer[8],
            'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'a5'::ARRAY(datatype = integer[8]),
            'a6'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = lib);
        c["classification_count_at"] := define_external('biroot_classification_count_at', 'a1'::integer[8],
            'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'a4'::integer[8], 'a5'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = lib);
        c["classification_free"] := define_external('biroot_classification_free', 'a1'::integer[8], 'LIB' = lib);
        linked := lib;
        return NULL;
    end proc;

    # A message of the library, with the user's variables for the numbered ones. var10 goes before var1.
    InUsersNames := proc(original::string)
        local message, back, k;
        message := original;
        for back from 1 to nops(variables) do
            k := nops(variables) + 1 - back;
            message := StringTools:-SubstituteAll(message, sprintf("var%d", k), sprintf("%a", variables[k]));
        end do;
        return message;
    end proc;

    # Calls a function with the context and the further arguments, and raises its failure.
    Call := proc(routine::string)
        if c[routine](context, _rest) <> 0 then
            error "%1", InUsersNames(c["context_message"](context));
        end if;
        return NULL;
    end proc;

    # Like Call, and gives the outputs. Each kind is "int4", "int8", "number" for a text that holds one, or a
    # handle's type. Handles are noted in the table `owned`.
    Get := proc(kinds::list(string), routine::string)
        local places, results, k;
        places := [seq(Array(1 .. 1, 'datatype' = `if`(k = "int4", integer[4], integer[8])), k = kinds)];
        Call(routine, _rest, op(places));
        results := [seq(places[k][1], k = 1 .. nops(kinds))];
        for k from 1 to nops(kinds) do
            if not member(kinds[k], ["int4", "int8"]) then
                owned[results[k]] := `if`(kinds[k] = "number", "text", kinds[k]);
            end if;
        end do;
        return seq(`if`(kinds[k] = "number", parse(c["text_data"](results[k])), results[k]), k = 1 .. nops(kinds));
    end proc;

    # Passes on the library's notes, which say how a text was read where its writer may have meant something else.
    Warn := proc()
        local notes;
        notes := c["text_data"](Get(["text"], "context_take_notes"));
        if notes <> "" then WARNING("%1", InUsersNames(notes)) end if;
        return NULL;
    end proc;

    # Runs work() with a fresh context, and frees every handle however it ends.
    # It alone sets the module's state, so its lock lets one thread in at a time.
    Session := proc(X::list(name), seconds, work)
        option lock;
        local handle, unknown;
        if X = [] or nops({op(X)}) <> nops(X) then
            error "expected one or more different variables, but got %1", X;
        end if;
        for unknown in X do
            if hasassumptions(unknown) then
                WARNING("the assumptions on %1 are not applied; give them as relations", unknown);
            end if;
        end do;
        Link();
        variables := X;
        owned := table();
        context := c["context_new"]();
        try
            Call("context_set_time_limit", evalf(seconds));
            UseNames(Numbered());
            return work();
        finally
            for handle in [indices(owned, 'nolist')] do
                c[cat(owned[handle], "_free")](handle);
            end do;
            c["context_free"](context);
        end try;
    end proc;

    # From Maple to the library

    Variables := proc(J, X)
        if type(X, 'name') then return [X] end if;
        if X <> [] then return X end if;
        # _Z and index belong to RootOf.
        return [op(remove(member, remove(type, indets(J, 'name'), 'constant'), [_Z, 'index']))];
    end proc;

    # A float stands for the decimal that it shows, so 0.1 is one tenth.
    Exact := proc(e)
        return convert(e, 'rational', 'exact');
    end proc;

    # The variables are var1, var2 and so on to the library, since Maple's names can be indexed or have assumptions.
    Numbered := proc()
        local k;
        return [seq(sprintf("var%d", k), k = 1 .. nops(variables))];
    end proc;

    # The names in which the arguments are read together: the user's own if one of them is a string.
    Spelled := proc()
        local k;
        if member(true, [seq(type(k, 'string'), k = [_rest])]) then
            return [seq(sprintf("%a", k), k = variables)];
        end if;
        return Numbered();
    end proc;

    # Gives the context these names. It needs two, so a missing second one is var2.
    UseNames := proc(spelling::list(string))
        Call("context_set_variable_list",
             StringTools:-Join([op(spelling), `if`(nops(spelling) = 1, "var2", NULL)], ","));
    end proc;

    # A polynomial as text, in a spelling that Spelled gave.
    Renamed := proc(p, spelling::list(string))
        local k;
        if spelling <> Numbered() then return sprintf("%a", Exact(p)) end if;
        return sprintf("%a", subs([seq(variables[k] = convert(spelling[k], 'symbol'), k = 1 .. nops(variables))],
                                  Exact(p)));
    end proc;

    # Any formula as text. It is taken apart here, so that nothing reaches the library with another meaning.
    Written := proc(e, spelling::list(string))
        local inner, k;
        if type(e, {list, set}) then
            return sprintf("[%s]", StringTools:-Join([seq(Written(k, spelling), k = e)], ", "));
        elif type(e, 'relation') then
            return sprintf("%s %s %s", Written(op(1, e), spelling), op(0, e), Written(op(2, e), spelling));
        elif type(e, 'RootOf') then
            return c["text_data"](Get(["text"], "real_to_text", NewReal(e)));
        elif type(Exact(e), polynom(rational, variables)) then
            return Renamed(e, spelling);
        elif type(e, {`+`, `*`, `^`}) then
            return StringTools:-Join([seq(sprintf("(%s)", Written(k, spelling)), k = [op(e)])],
                                     sprintf("%s", op(0, e)));
        elif type(e, 'function') and op(0, e) = 'Diff' then
            inner := Written(op(1, e), spelling);
            for k from 2 to nops(e) do
                if not member(op(k, e), variables) then error "%1 is not one of %2", op(k, e), variables end if;
                inner := sprintf("diff(%s, %s)", inner, Renamed(op(k, e), spelling));
            end do;
            return inner;
        elif type(e, 'function') and
             member(op(0, e), ['abs', 'min', 'max', 'surd', 'piecewise', 'And', 'Or', 'Not']) then
            return sprintf("%s(%s)", op(0, e), StringTools:-Join([seq(Written(k, spelling), k = [op(e)])], ", "));
        end if;
        error "%1 is not made of %2, real algebraic numbers, arithmetic, abs, min, max, piecewise, Diff, And, Or and Not",
              e, variables;
    end proc;

    NewPoly := proc(p)
        if not type(Exact(p), polynom(rational, variables)) then
            error "%1 is not a polynomial in %2 with rational coefficients", p, variables;
        end if;
        return Get(["poly"], "poly_parse", Renamed(p, Numbered()));
    end proc;

    # Reads e in these names as a "system", an "expression" or a "real". Maple never parses a string.
    Parsed := proc(kind::string, e, spelling::list(string))
        local content, handle;
        content := `if`(type(e, 'string'), e, Written(e, spelling));
        UseNames(spelling);
        handle := Get([kind], cat(kind, "_parse"), content);
        Warn();
        UseNames(Numbered());
        return handle;
    end proc;

    HandleArray := proc(handles::list)
        return Array(1 .. nops(handles), handles, 'datatype' = integer[8]);
    end proc;

    NewExpression := proc(f)
        return Parsed("expression", f, Spelled(f));
    end proc;

    NewFormula := proc(J)
        return Parsed("system", J, Spelled(J));
    end proc;

    # A formula for a job that gives points. With one variable, the second is held at zero.
    NewSystem := proc(J)
        if nops(variables) > 1 then return NewFormula(J) end if;
        return Get(["system"], "system_both", NewFormula(J), Parsed("system", "var2", Spelled(J)));
    end proc;

    # The real root that a selector of RootOf picks. An index and a float choose among the complex roots too, so Maple
    # says which it is. Its value must then lie nearer to one real root than to any other root.
    NewRoot := proc(v)
        local p, near, all, distances, nearest, k;
        if not type(Exact(op(1, v)), polynom(rational, [_Z])) then
            error "%1 is not a root of a polynomial with rational coefficients", v;
        end if;
        p := subs([_Z = variables[1]], op(1, v));
        if type(op(2, v), numeric .. numeric) then
            return Get(["real"], "real_from_interval", NewPoly(p), seq(sprintf("%a", Exact(k)), k = [op(op(2, v))]));
        end if;
        near := evalf[3*Digits](v);
        if not type(near, 'numeric') then error "%1 is not a real number", v end if;
        all := Get(["roots"], "poly_roots", NewPoly(p));
        all := [seq(Get(["real"], "roots_get", all, k), k = 0 .. c["roots_count"](all) - 1)];
        distances := [seq(abs(Shape(Interval(k, Bits(3*Digits)), 'midpoint') - Exact(near)), k = all)];
        nearest := [seq(`if`(distances[k]*100^Digits <= abs(Exact(near)), all[k], NULL), k = 1 .. nops(all))];
        if nops(nearest) <> 1 then error "cannot tell which root %1 is; raise Digits, or give a range", v end if;
        return nearest[1];
    end proc;

    NewReal := proc(v)
        if type(v, 'RootOf') then
            if nops(v) = 2 then return NewRoot(v) end if;
        elif type(v, 'algebraic') and Variables(v, []) = [] then
            return Parsed("real", v, Numbered());
        end if;
        error "expected a number, in which a RootOf has a range, an index or a float, but got %1", v;
    end proc;

    # From the library to Maple

    # 2^(10/3) > 10
    Bits := proc(n)
        return iquo(10*n, 3) + 1;
    end proc;

    Interval := proc(handle, precision)
        return [Get(["number", "number"], "real_interval", handle, precision)];
    end proc;

    Shape := proc(bounds, form)
        return `if`(form = 'midpoint', (bounds[1] + bounds[2])/2, bounds);
    end proc;

    # A polynomial in the library's first variable, as an expression in a name.
    Univariate := proc(p, unknown)
        local top, k;
        top := Get(["int4"], "poly_total_degree", p);
        return add(Get(["number"], "poly_coefficient", p, k, 0)*unknown^k, k = 0 .. top);
    end proc;

    # The same in the first two of the user's variables.
    Bivariate := proc(p)
        local top, i, j;
        top := Get(["int4"], "poly_total_degree", p);
        return add(add(Get(["number"], "poly_coefficient", p, i, j)*variables[1]^i*variables[2]^j, j = 0 .. top - i),
                   i = 0 .. top);
    end proc;

    # The root of p between lo and hi, by the one irreducible factor that changes sign there, as evala expects.
    Irreducible := proc(p, lo, hi)
        local entry;
        for entry in factors(p)[2] do
            if subs([_Z = lo], entry[1])*subs([_Z = hi], entry[1]) < 0 then return RootOf(entry[1], lo .. hi) end if;
        end do;
    end proc;

    Value := proc(handle, n, form)
        local p, lo, hi;
        if form = 'numeric' then
            return evalf[n](Get(["number"], "real_to_decimal", handle, n));
        elif form <> 'rootof' then
            return Shape(Interval(handle, Bits(n)), form);
        end if;
        p, lo, hi := Get(["poly", "number", "number"], "real_definition", handle, Bits(n));
        if lo = hi then return lo end if;
        return Irreducible(Univariate(p, _Z), lo, hi);
    end proc;

    # A point is a list of handles, one for each variable.
    Coordinates := proc(point, n, form)
        local k;
        return [seq(variables[k] = Value(point[k], n, form), k = 1 .. nops(variables))];
    end proc;

    Points := proc(solutions, most)
        local k, axis;
        return [seq([seq(Get(["real"], "solutions_coordinate", solutions, k, axis), axis = 0 .. nops(variables) - 1)],
                    k = 0 .. min(most, c["solutions_count"](solutions)) - 1)];
    end proc;

    # The exact value of f at a point. `handle` is that of NewExpression(f).
    Evaluated := proc(f, handle, point)
        return Get(["real"], "expression_value", handle, StringTools:-Join(Spelled(f), ","), HandleArray(point),
                   nops(point));
    end proc;

    # The same for a point that is given as [x = a, y = b].
    EvaluatedAt := proc(f, given)
        local e;
        return Evaluated(f, NewExpression(f), [seq(NewReal(op(2, e)), e = given)]);
    end proc;

    GraphFields := proc(graph, figures, form)
        local n, points, facts, arcs, parts, tip, k;
        n := c["topology_vertex_count"](graph);
        points := [seq([Get(["real", "real"], "topology_vertex", graph, k)], k = 0 .. n - 1)];
        facts := [seq([Get(["int4", "int8", "int8", "int8"], "topology_vertex_info", graph, k)], k = 0 .. n - 1)];
        arcs := [seq([Get(["int8", "int8", "int8"], "topology_edge", graph, k)],
                     k = 0 .. c["topology_edge_count"](graph) - 1)];
        parts := [seq([Get(["int4", "int8"], "topology_component", graph, k)],
                      k = 0 .. c["topology_component_count"](graph) - 1)];
        tip := e -> `if`(e < 0, ["left", "right", "down", "up"][-e], e + 1);
        return 'vertices' = [seq(Coordinates(k, figures, form), k = points)],
               'edges' = [seq([tip(k[1]), tip(k[2])], k = arcs)],
               'singularities' = [seq(`if`(facts[k][1] = 1, k, NULL), k = 1 .. n)],
               'component' = [seq(k[4] + 1, k = facts)],
               'bounded' = [seq(evalb(k[1] = 1), k = parts)],
               'parent' = [seq(k[2] + 1, k = parts)];
    end proc;

    # The entries of a list that the library writes into an Array. The first call only counts them.
    Listed := proc(kind, routine::string)
        local total, room, k;
        total := Get(["int8"], routine, _rest, Array(1 .. 1, 'datatype' = kind), 0);
        room := Array(1 .. total + 1, 'datatype' = kind);
        Get(["int8"], routine, _rest, room, total);
        return [seq(room[k], k = 1 .. total)];
    end proc;

    # Edges count from 1, and a reversed one is negative.
    Boundary := proc(cells, face, which)
        local k;
        return [seq(`if`(2*iquo(k, 2) = k, 1, -1)*(iquo(k, 2) + 1),
                    k = Listed(integer[8], "arrangement_face_boundary", cells, face, which))];
    end proc;

    NewFace := proc(cells, face)
        local a, b, closed, count, k;
        a, b, closed, count := Get(["real", "real", "int4", "int8"], "arrangement_face", cells, face);
        return Record('point' = Coordinates([a, b], 1, 'rootof'),
                      'bounded' = evalb(closed = 1),
                      'signs' = Listed(integer[4], "arrangement_face_signs", cells, face),
                      'outer' = Boundary(cells, face, 0),
                      'holes' = [seq(Boundary(cells, face, k), k = 1 .. count)],
                      'isolated' = [seq(k + 1, k = Listed(integer[8], "arrangement_face_isolated", cells, face))]);
    end proc;

    # One interval, as a list of relations in the first variable. The handle 0 stands for an infinite end.
    Stretch := proc(lo, hi, haslo, hashi, n, form)
        local v, below, above;
        v := variables[1];
        if lo <> 0 and hi <> 0 and Get(["int4"], "real_compare", lo, hi) = 0 then
            return [v = Value(lo, n, form)];
        end if;
        below := NULL;
        above := NULL;
        if lo <> 0 then below := `if`(haslo = 1, Value(lo, n, form) <= v, Value(lo, n, form) < v) end if;
        if hi <> 0 then above := `if`(hashi = 1, v <= Value(hi, n, form), v < Value(hi, n, form)) end if;
        return [below, above];
    end proc;

    # The library counts infinitely many solutions as -1.
    Tally := proc(total)
        return `if`(total < 0, infinity, total);
    end proc;

    # These three read a classification whose parameters are the first of the variables.
    CountedCell := proc(found, which, n, form)
        local lo, hi, haslo, hashi, total;
        lo, hi, haslo, hashi, total := Get(["real", "real", "int4", "int4", "int8"], "classification_cell",
                                           found, which);
        return [Stretch(lo, hi, haslo, hashi, n, form), Tally(total)];
    end proc;

    CountedFace := proc(found, which)
        local a, b, total;
        a, b, total := Get(["real", "real", "int8"], "classification_face", found, which);
        return [[variables[1] = Value(a, 1, 'rootof'), variables[2] = Value(b, 1, 'rootof')], Tally(total)];
    end proc;

    CountAt := proc(found, values::list)
        local k;
        return Tally(Get(["int8"], "classification_count_at", found, HandleArray([seq(NewReal(k), k = values)]),
                         nops(values)));
    end proc;

    # The outcome, the value and the point. `best` is the infinity that the search runs towards.
    Optimum := proc(routine::string, best, f, J, n, form)
        local spelling, feasible, goal, further, code, outcome, found, a, b;
        spelling := Spelled(f, J);
        feasible := Parsed("system", `if`(member(J, [[], {}]), 0 = 0, J), spelling);
        if type(f, 'string') then
            # A string may list constraints after the objective.
            goal, further := Get(["expression", "system"], "system_objective", Parsed("system", f, spelling));
            feasible := Get(["system"], "system_both", further, feasible);
        else
            goal := Parsed("expression", f, spelling);
        end if;
        code, found, a, b := Get(["int4", "real", "real", "real"], routine, goal, feasible);
        outcome := ["infeasible", "unbounded", "approached", "attained"][code + 1];
        if outcome = "infeasible" then return outcome, -best, [] end if;
        if outcome = "unbounded" then return outcome, best, [] end if;
        return outcome, Value(found, n, form), `if`(outcome = "attained", Coordinates([a, b], n, form), []);
    end proc;

    # The exports

    SetLibrary := proc(file::string, $)
        path := file;
        Version();
        return NULL;
    end proc;

    Version := proc($)
        local t;
        return Session([t], 0, proc() return c["version"](); end proc);
    end proc;

    Isolate := proc(J::{algebraic, relation, list, set, string}, X::{name, list(name)} := [],
                    {digits::posint := Digits,
                     output::identical(numeric, midpoint, interval, rootof) := 'numeric',
                     constraints::list({algebraic, string}) := [],
                     maxroots::{nonnegint, identical(infinity)} := infinity,
                     method::identical(auto, grid, m_rur, g_rur, RS, RC, ABND, HR, PW,
                                       "RS", "RC", "ABND", "HR", "PW") := 'auto',
                     multiplicities::truefalse := false,
                     timelimit::nonnegative := 0}, $)
        return Session(Variables(J, X), timelimit, proc()
            local codes, single, found, points, counts, answer, watched, shown, values, point, p, k;
            codes := table(['grid' = 1, 'm_rur' = 2, 'g_rur' = 3]);
            Call("context_set_algorithm", `if`(member(method, [indices(codes, 'nolist')]), codes[method], 0));
            single := evalb(nops(variables) = 1 and type(J, {algebraic, algebraic = algebraic, string}));
            if single then
                found := Get(["roots"], "system_roots", NewFormula(J));
                points := [seq([Get(["real"], "roots_get", found, k)],
                               k = 0 .. min(maxroots, c["roots_count"](found)) - 1)];
            else
                found := Get(["solutions"], "system_solve", NewSystem(J));
                points := Points(found, maxroots);
            end if;
            answer := [seq(Coordinates(point, digits, output), point = points)];
            watched := [seq([p, NewExpression(p)], p = constraints)];
            shown := `if`(output = 'rootof', 'interval', output);
            values := [seq([seq(p[1] = Value(Evaluated(op(p), point), digits, shown), p = watched)], point = points)];
            counts := [seq(Get(["int4"], `if`(single, "roots_multiplicity", "solutions_multiplicity"), found, k),
                           k = 0 .. nops(points) - 1)];
            return `if`(single, [seq(op(point), point = answer)], answer),
                   `if`(constraints = [], NULL, values),
                   `if`(multiplicities, [seq(`if`(k = 0, undefined, k), k = counts)], NULL);
        end proc);
    end proc;

    Sample := proc(J::{algebraic, relation, list, set, string}, X::{name, list(name)} := [],
                   {digits::posint := Digits,
                    output::identical(numeric, midpoint, interval, rootof) := 'rootof',
                    timelimit::nonnegative := 0}, $)
        return Session(Variables(J, X), timelimit, proc()
            local dimension, found, point;
            dimension, found := Get(["int4", "solutions"], "system_sample", NewSystem(J));
            return dimension, [seq(Coordinates(point, digits, output), point = Points(found, infinity))];
        end proc);
    end proc;

    Decide := proc(J::{algebraic, relation, list, set, string}, X::{name, list(name)} := [],
                   {digits::posint := Digits,
                    output::identical(numeric, midpoint, interval, rootof) := 'rootof',
                    timelimit::nonnegative := 0}, $)
        return Session(Variables(J, X), timelimit, proc()
            local points;
            points := Points(Get(["solutions"], "system_decide", NewSystem(J)), 1);
            if points = [] then return false, [] end if;
            return true, Coordinates(points[1], digits, output);
        end proc);
    end proc;

    Sign := proc(f::{algebraic, string}, point::list(name = algebraic), {timelimit::nonnegative := 0}, $)
        local k;
        return Session([seq(op(1, k), k = point)], timelimit, proc()
            return Get(["int4"], "real_sign", EvaluatedAt(f, point));
        end proc);
    end proc;

    Count := proc(p::algebraic, fixed::(name = algebraic), free::{name, name = range},
                  {timelimit::nonnegative := 0}, $)
        local along;
        along := `if`(type(free, 'name'), free = -infinity .. infinity, free);
        return Session([op(1, fixed), op(1, along)], timelimit, proc()
            local lo, hi;
            lo, hi := op(op(2, along));
            # The handle 0 stands for no bound.
            return Get(["int8"], "poly_fibre_count", NewPoly(p), NewReal(op(2, fixed)),
                       `if`(lo = -infinity, 0, NewReal(lo)), `if`(hi = infinity, 0, NewReal(hi)));
        end proc);
    end proc;

    Intervals := proc(J::{algebraic, relation, list, set, string}, X::{name, list(name)},
                      {forall::truefalse := false,
                       digits::posint := Digits,
                       output::identical(numeric, rootof) := 'rootof',
                       timelimit::nonnegative := 0}, $)
        return Session(Variables(J, X), timelimit, proc()
            local found, k;
            found := Get(["intervals"], "system_intervals", NewFormula(J), 0, `if`(forall, 1, 0));
            return [seq(Stretch(Get(["real", "real", "int4", "int4"], "intervals_get", found, k), digits, output),
                        k = 0 .. c["intervals_count"](found) - 1)];
        end proc);
    end proc;

    Classify := proc(J::{algebraic, relation, list, set, string}, X::{name, list(name)}, P::{name, list(name)},
                     {digits::posint := Digits,
                      output::identical(numeric, rootof) := 'rootof',
                      locate::list(list) := [],
                      timelimit::nonnegative := 0}, $)
        local given, sought;
        given := `if`(type(P, 'name'), [P], P);
        sought := `if`(type(X, 'name'), [X], X);
        return Session([op(given), op(sought)], timelimit, proc()
            local spelling, found, unknown, k;
            # The library counts in the unknowns that appear, so it would pass over one that is free.
            for unknown in sought do
                if not type(J, 'string') and not member(unknown, Variables(J, [])) then
                    error "the unknown %1 does not appear in the system", unknown;
                end if;
            end do;
            spelling := Spelled(J);
            found := Get(["classification"], "system_classify", NewFormula(J),
                         StringTools:-Join([seq(spelling[k], k = 1 .. nops(given))], ","));
            return Record(
                'cells' = [seq(CountedCell(found, k, digits, output),
                               k = 0 .. c["classification_cell_count"](found) - 1)],
                'boundary' = [seq(Bivariate(Get(["poly"], "classification_boundary", found, k)),
                                  k = 0 .. c["classification_boundary_count"](found) - 1)],
                'faces' = [seq(CountedFace(found, k), k = 0 .. c["classification_face_count"](found) - 1)],
                'located' = [seq(CountAt(found, k), k = locate)]);
        end proc);
    end proc;

    GlobalMinimum := proc(f::{algebraic, string}, J::{algebraic, relation, list, set, string}, X::{name, list(name)},
                          {digits::posint := Digits,
                           output::identical(numeric, midpoint, interval, rootof) := 'rootof',
                           timelimit::nonnegative := 0}, $)
        return Session(Variables([f, J], X), timelimit, proc()
            return Optimum("expression_minimize", -infinity, f, J, digits, output);
        end proc);
    end proc;

    GlobalMaximum := proc(f::{algebraic, string}, J::{algebraic, relation, list, set, string}, X::{name, list(name)},
                          {digits::posint := Digits,
                           output::identical(numeric, midpoint, interval, rootof) := 'rootof',
                           timelimit::nonnegative := 0}, $)
        return Session(Variables([f, J], X), timelimit, proc()
            return Optimum("expression_maximize", infinity, f, J, digits, output);
        end proc);
    end proc;

    ValueAt := proc(f::{algebraic, string}, point::list(name = algebraic),
                    {digits::posint := Digits,
                     output::identical(numeric, midpoint, interval, rootof) := 'rootof',
                     timelimit::nonnegative := 0}, $)
        local k;
        return Session([seq(op(1, k), k = point)], timelimit, proc()
            return Value(EvaluatedAt(f, point), digits, output);
        end proc);
    end proc;

    IrreducibleFactors := proc(p::algebraic, v::name, {timelimit::nonnegative := 0}, $)
        return Session([v], timelimit, proc()
            local found, pairs, k;
            found := Get(["factors"], "poly_factors", NewPoly(p));
            pairs := [seq([Get(["poly", "int4"], "factors_get", found, k)], k = 0 .. c["factors_count"](found) - 1)];
            return [seq([Univariate(k[1], v), k[2]], k = pairs)];
        end proc);
    end proc;

    MinimalPoly := proc(a::algebraic, v::name, {timelimit::nonnegative := 0}, $)
        return Session([v], timelimit, proc()
            local least, p, lo, hi;
            least := Get(["real"], "real_minimal", NewReal(a));
            p, lo, hi := Get(["poly", "text", "text"], "real_definition", least, 1);
            return Univariate(p, v);
        end proc);
    end proc;

    Topology := proc(J::{algebraic, relation, list, set, string}, X::[name, name],
                     {digits::posint := Digits,
                      output::identical(numeric, midpoint, interval, rootof) := 'numeric',
                      timelimit::nonnegative := 0}, $)
        return Session(X, timelimit, proc()
            return Record(GraphFields(Get(["topology"], "system_topology", NewSystem(J)), digits, output));
        end proc);
    end proc;

    Arrangement := proc(J::list, X::[name, name],
                        {digits::posint := Digits,
                         output::identical(numeric, midpoint, interval, rootof) := 'numeric',
                         locate::list(list) := [],
                         tolerance::nonnegative := 0,
                         window::list(numeric) := [],
                         timelimit::nonnegative := 0}, $)
        return Session(X, timelimit, proc()
            local cells, graph, last, box, Place, Line, e, k;
            cells := Get(["arrangement"], "system_arrangement", NewSystem(J));
            graph := Get(["topology"], "arrangement_graph", cells);
            last := c["topology_edge_count"](graph) - 1;
            box := cat("", seq(sprintf(`if`(k = 1, "%a", ",%a"), Exact(window[k])), k = 1 .. nops(window)));
            Place := proc(at)
                local dimension, cell;
                dimension, cell := Get(["int4", "int8"], "arrangement_locate", cells, NewReal(at[1]), NewReal(at[2]));
                return [["vertex", "edge", "face"][dimension + 1], cell + 1];
            end proc;
            Line := proc(edge)
                local flat, i;
                flat := Listed(float[8], "arrangement_edge_polyline", cells, edge, evalf(tolerance), box);
                return [seq([flat[2*i - 1], flat[2*i]], i = 1 .. iquo(nops(flat), 2))];
            end proc;
            return Record(GraphFields(graph, digits, output),
                'edgecurves' = [seq([seq(k + 1, k = Listed(integer[8], "arrangement_edge_curves", cells, e))],
                                    e = 0 .. last)],
                'edgefaces' = [seq([seq(k + 1, k = [Get(["int8", "int8"], "arrangement_edge_faces", cells, e)])],
                                   e = 0 .. last)],
                'faces' = [seq(NewFace(cells, k), k = 0 .. c["arrangement_face_count"](cells) - 1)],
                'located' = [seq(Place(k), k = locate)],
                'polylines' = `if`(tolerance = 0, [], [seq(Line(e), e = 0 .. last)]));
        end proc);
    end proc;

    # The graph in straight lines. An end at infinity is a short dashed line.
    TopologyPlot := proc(J::{algebraic, relation, list, set, string}, X::[name, name],
                         {timelimit::nonnegative := 0}, $)
        local graph, at, stub, steps, Segment, Mark, k;
        graph := Topology(J, X, ':-digits' = 15, ':-timelimit' = timelimit);
        at := [seq([op(2, k[1]), op(2, k[2])], k = graph:-vertices)];
        stub := max(1, seq(abs(k[1] - at[1][1]) + abs(k[2] - at[1][2]), k = at))/10;
        steps := table(["left" = [-stub, 0], "right" = [stub, 0], "down" = [0, -stub], "up" = [0, stub]]);
        Segment := proc(a, b)
            if type(a, 'string') then return Segment(b, a) end if;
            if type(b, 'posint') then return CURVES([at[a], at[b]]) end if;
            return CURVES([at[a], evalf([at[a][1] + steps[b][1], at[a][2] + steps[b][2]])], LINESTYLE(3));
        end proc;
        Mark := v -> POINTS(at[v], `if`(member(v, graph:-singularities), COLOUR(RGB, 1, 0, 0), NULL));
        return PLOT(seq(Segment(op(k)), k = graph:-edges), seq(Mark(k), k = 1 .. nops(at)),
                    AXESLABELS(sprintf("%a", X[1]), sprintf("%a", X[2])));
    end proc;
end module:
