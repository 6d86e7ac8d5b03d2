package dev.tufa.translator.diff;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.diff.SchemaPlan.Rename;
import dev.tufa.translator.relabel.Relabelling;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks the renames that a user has stated, and writes the queries that make them. */
final class Renames {
    private final Schema stored;
    private final Schema wanted;
    private final Map<TypeId, String> names = new LinkedHashMap<>();
    private final List<String> queries = new ArrayList<>();
    private Schema renamed;

    /** A rename that was made earlier is passed over, so that the same command can run twice. */
    Renames(Schema stored, Schema wanted, List<Rename> renames) {
        this.stored = stored;
        this.wanted = wanted;
        renamed = stored;
        renames.stream().filter(rename -> !rename.from().contains(":")).forEach(this::addType);
        renames.stream().filter(rename -> rename.from().contains(":")).forEach(rename -> addRole(rename, renames));
        run();
    }

    List<String> queries() {
        return List.copyOf(queries);
    }

    /** The stored schema after the queries. */
    Schema renamed() {
        return renamed;
    }

    private void addType(Rename rename) {
        TypeId next = Counterparts.labelled(wanted, rename.to())
                .filter(type -> wanted.kind(type) != Kind.ROLE)
                .orElseThrow(() -> refusal(rename, "the file has no type '" + rename.to() + "'")
                        .suggesting(rename.to(), wanted.labels()));
        Optional<TypeId> type = Counterparts.labelled(stored, rename.from());
        if (type.isPresent()) {
            if (stored.kind(type.get()) != wanted.kind(next)) {
                throw refusal(rename, "a type cannot change its kind");
            }
            add(rename, type.get(), rename.to());
        } else if (Counterparts.labelled(stored, rename.to()).isEmpty()) {
            throw refusal(rename, "the database has no type '" + rename.from() + "'")
                    .withHint("A role is written with its relation, as in employment:worker=employee.")
                    .suggesting(rename.from(), stored.labels());
        }
    }

    /** The relation may be named by its old label or by its new one. */
    private void addRole(Rename rename, List<Rename> all) {
        String scope = rename.from().substring(0, rename.from().indexOf(':'));
        String name = rename.to().substring(rename.to().indexOf(':') + 1);
        TypeId relation = Counterparts.labelled(stored, scope)
                .or(() -> all.stream()
                        .flatMap(other -> Stream.of(other.from(), other.to())
                                .filter(label ->
                                        other.from().equals(scope) || other.to().equals(scope)))
                        .flatMap(label -> Counterparts.labelled(stored, label).stream())
                        .findFirst())
                .orElseThrow(() -> refusal(rename, "the database has no relation '" + scope + "'"));
        String nextScope = names.getOrDefault(relation, stored.label(relation));
        if (Counterparts.labelled(wanted, nextScope)
                .flatMap(next -> wanted.findRole(next, name))
                .filter(role -> wanted.name(role).equals(name))
                .isEmpty()) {
            throw refusal(rename, "in the file, '" + nextScope + "' has no role '" + name + "'");
        }
        Optional<TypeId> role = stored.findRole(relation, rename.from().substring(scope.length() + 1));
        if (role.isPresent()) {
            add(rename, role.get(), name);
        } else if (stored.findRole(relation, name).isEmpty()) {
            throw refusal(rename, "the database has no role '" + rename.from() + "'")
                    .suggesting(rename.from(), stored.labels());
        }
    }

    private void add(Rename rename, TypeId type, String name) {
        if (!name.equals(stored.name(type)) && !name.equals(names.computeIfAbsent(type, key -> name))) {
            throw refusal(rename, "it is also renamed to '" + names.get(type) + "'");
        }
    }

    /** A type that has the wanted label, and is itself to be renamed, first moves to a spare one. */
    private void run() {
        Set<TypeId> waiting = new LinkedHashSet<>(names.keySet());
        while (!waiting.isEmpty()) {
            TypeId type = waiting.iterator().next();
            String name = Objects.requireNonNull(names.get(type));
            Optional<TypeId> holder = (stored.kind(type) == Kind.ROLE
                            ? renamed.findRole(renamed.relationOf(type), name)
                            : renamed.find(name))
                    .filter(other -> !other.equals(type) && renamed.name(other).equals(name));
            if (holder.isPresent()) {
                if (!waiting.contains(holder.get())) {
                    throw refusal(
                            new Rename(stored.label(type), name),
                            "the database already has '" + renamed.label(holder.get()) + "'");
                }
                rename(holder.get(), unused(name + "-renaming"));
            }
            rename(type, name);
            waiting.remove(type);
        }
    }

    private String unused(String name) {
        return renamed.find(name).isEmpty() && renamed.rolesNamed(name).isEmpty() ? name : unused(name + "_");
    }

    private void rename(TypeId type, String name) {
        String query = "redefine " + renamed.label(type) + " label " + name + ";";
        try {
            run(query);
        } catch (TufaException failure) {
            if (failure.code() != ErrorCode.DEFINITION_IN_USE) {
                throw failure;
            }
            // A function cannot follow. The file has the text that it should have, so they are all defined again later.
            run(renamed.functions().stream()
                    .map(function -> "fun " + function.name() + ";")
                    .collect(Collectors.joining("\n", "undefine\n", "")));
            run(query);
        }
    }

    private void run(String query) {
        renamed = Relabelling.apply(renamed, (Query.SchemaQuery) QueryParser.parse(query, SyntaxLimits.NONE));
        queries.add(query);
    }

    private static TufaException refusal(Rename rename, String reason) {
        return new TufaException(
                ErrorCode.INVALID_RENAME,
                "'%s' cannot be renamed to '%s': %s.".formatted(rename.from(), rename.to(), reason));
    }
}
