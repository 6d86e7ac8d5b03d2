package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.SchemaLookup;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.StructDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** Builds a call of a built-in that reads the schema, such as {@code label}, as a join with a constant table. */
final class LookupBuilder {
    private final Context context;
    private final Schema schema;
    private final Draft draft;
    private final Atom.Lookup atom;
    private final List<Variable> subject = new ArrayList<>();
    private final Map<List<Datum>, Annotations> annotated = new LinkedHashMap<>();

    LookupBuilder(Context context, Draft draft, Atom.Lookup atom) {
        this.context = context;
        this.schema = context.schema();
        this.draft = draft;
        this.atom = atom;
    }

    void build() {
        SchemaLookup lookup = atom.lookup();
        List<ScopedTerm> about =
                atom.arguments().subList(lookup.keyCount(), atom.arguments().size());
        if (lookup.subject().isNamedByText()) {
            findNamed(lookup.subject(), about);
        } else {
            about.forEach(argument -> subject.add(Objects.requireNonNull(argument.variable())));
            findTypes(lookup.subject());
        }
        switch (lookup.question()) {
            case LABEL ->
                addTable(
                        draft, atom.results(), key -> List.of(List.of(schema.label(((Datum.Type) key.get(0)).type()))));
            case DOC ->
                addTable(
                        draft,
                        atom.results(),
                        key -> List.of(List.of(annotations(key).doc())));
            case ALL_META -> addTable(draft, atom.results(), this::entries);
            case META ->
                buildEntry(text(atom.arguments().get(0)), atom.results().get(0));
        }
    }

    private Expression text(ScopedTerm formula) {
        return new TermTyper(context, formula, draft::sort).typeAs(Sorts.STRING);
    }

    private void findNamed(SchemaLookup.Subject kind, List<ScopedTerm> names) {
        if (kind == SchemaLookup.Subject.FUNCTION) {
            schema.functions()
                    .forEach(function -> annotated.put(strings(List.of(function.name())), function.annotations()));
        }
        for (StructDefinition struct : schema.structs()) {
            if (kind == SchemaLookup.Subject.STRUCT) {
                annotated.put(strings(List.of(struct.name())), struct.annotations());
            } else if (kind == SchemaLookup.Subject.STRUCT_FIELD) {
                struct.fields()
                        .forEach(field ->
                                annotated.put(strings(List.of(struct.name(), field.name())), field.annotations()));
            }
        }
        for (ScopedTerm name : names) {
            subject.add(draft.variableFor(subject.isEmpty() ? existing(text(name), kind) : text(name)));
        }
    }

    /** Wraps a name in a run-time check that the schema has a function or struct of that name. */
    private Expression existing(Expression name, SchemaLookup.Subject kind) {
        Operation check = kind == SchemaLookup.Subject.FUNCTION
                ? new Operation.OneOf(
                        schema.functions().stream().map(StoredFunction::name).toList(),
                        "function",
                        ErrorCode.UNKNOWN_FUNCTION)
                : new Operation.OneOf(
                        schema.structs().stream().map(StructDefinition::name).toList(),
                        "struct",
                        ErrorCode.UNKNOWN_TYPE);
        return new Expression.Apply(check, List.of(name), Sorts.STRING);
    }

    private void findTypes(SchemaLookup.Subject kind) {
        for (TypeId type : draft.sort(subject.get(0)).schemaTypes()) {
            switch (kind) {
                case SUB ->
                    schema.supertype(type)
                            .ifPresent(above ->
                                    addPair(type, above, schema.definition(type).subAnnotations()));
                case OWNS -> addCapabilities(type, schema.owns());
                case PLAYS -> addCapabilities(type, schema.plays());
                case RELATES -> addCapabilities(type, schema.relates());
                default -> annotated.put(List.of(new Datum.Type(type)), schema.annotations(type));
            }
        }
    }

    private void addCapabilities(TypeId type, Capabilities capabilities) {
        capabilities.of(type).forEach(capability -> addPair(type, capability.target(), capability.annotations()));
    }

    private void addPair(TypeId type, TypeId other, Annotations annotations) {
        if (draft.sort(subject.get(1)).schemaTypes().contains(other)) {
            annotated.put(List.of(new Datum.Type(type), new Datum.Type(other)), annotations);
        }
    }

    /** Binds the result to the {@code @meta} value for a key, or to the empty string if there is none. */
    private void buildEntry(Expression key, Variable result) {
        draft.or(List.of(present -> addEntry(present, key, result), absent -> {
            addTable(absent, List.of(result), ignored -> List.of(List.of("")));
            absent.not(inner -> addEntry(inner, key, inner.fresh(Sorts.STRING)));
        }));
    }

    private void addEntry(Draft target, Expression key, Variable value) {
        Variable found = target.fresh(Sorts.STRING);
        addTable(target, List.of(found, value), this::entries);
        target.compare(Comparator.EQUAL, target.ref(found), key);
    }

    private List<List<String>> entries(List<Datum> key) {
        return annotations(key).meta().entrySet().stream()
                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                .toList();
    }

    private Annotations annotations(List<Datum> key) {
        return annotated.getOrDefault(key, Annotations.NONE);
    }

    private void addTable(Draft target, List<Variable> results, Function<List<Datum>, List<List<String>>> answers) {
        boolean repeated = subject.size() == 2 && subject.get(0).equals(subject.get(1));
        int skipped = repeated ? 1 : 0;
        List<List<Datum>> rows = new ArrayList<>();
        for (List<Datum> key : annotated.keySet()) {
            if (!repeated || key.get(0).equals(key.get(1))) {
                for (List<String> answer : answers.apply(key)) {
                    rows.add(Stream.concat(key.stream().skip(skipped), strings(answer).stream())
                            .toList());
                }
            }
        }
        List<Variable> columns = Stream.concat(subject.stream().skip(skipped), results.stream())
                .map(target::use)
                .toList();
        if (rows.isEmpty() && atom.lookup().subject().isNamedByText()) {
            // Nothing has the empty name. With no row at all, the name would never be computed, and so never checked.
            rows.add(strings(Collections.nCopies(columns.size(), "")));
        }
        target.add(new Constraint.Facts(columns, rows, atom.lookup().name()));
    }

    private static List<Datum> strings(List<String> texts) {
        return texts.stream()
                .<Datum>map(text -> new Datum.Plain(Value.of(text)))
                .toList();
    }
}
