package dev.tufa.translator.relabel;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Label;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.relabel.LabelUses.Position;
import dev.tufa.translator.relabel.LabelUses.Use;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.TypeDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives one stored function the new labels of renamed types, and leaves the rest of its text alone.
 *
 * <p>A role's name without a scope stands for the roles of that name in every relation, and type inference picks among
 * them. A spelling therefore keeps the meaning if the function has the same typed form when that place stands for the
 * roles that the spelling will name.
 */
final class FunctionRewrite {
    private final Schema before;
    private final Schema after;
    private final Set<TypeId> renamed;
    private final StoredFunction function;

    /** The places whose role names now stand for other roles, each with the roles that it is taken to mean. */
    private final Map<Label, Set<TypeId>> doubtful = new LinkedHashMap<>();

    FunctionRewrite(Schema before, Schema after, Set<TypeId> renamed, StoredFunction function) {
        this.before = before;
        this.after = after;
        this.renamed = renamed;
        this.function = function;
    }

    StoredFunction run() {
        Map<Label, String> edits = new HashMap<>();
        for (Use use : LabelUses.in(function.syntax())) {
            Label label = use.label();
            if (use.position() == Position.ROLE && label.scope() == null) {
                Set<TypeId> meant = before.rolesNamed(label.name());
                Set<TypeId> named = rolesSpelt(label.name());
                if (renamed.stream().anyMatch(role -> meant.contains(role) != named.contains(role))) {
                    doubtful.put(label, meant);
                }
            } else if (use.position() == Position.TYPE
                    || use.position() == Position.ROLE
                    || !isPrimitive(label.text())) {
                before.find(label.text())
                        .filter(type -> renamed.contains(type)
                                && !after.find(label.text()).equals(Optional.of(type)))
                        .ifPresent(type -> edits.put(label, spelling(use, type)));
            }
        }
        if (!doubtful.isEmpty()) {
            Optional<Map<FunctionName, TypedFunction>> meaning = typedForm();
            for (Label label : List.copyOf(doubtful.keySet())) {
                edits.put(label, roleSpelling(label, meaning));
            }
        }
        return edits.isEmpty() ? function : edited(edits);
    }

    private String spelling(Use use, TypeId type) {
        if (use.position() != Position.SIGNATURE || !isPrimitive(after.label(type))) {
            return after.label(type);
        }
        throw refusal("in its signature '%s' would be the value type".formatted(after.label(type)));
    }

    private static boolean isPrimitive(String label) {
        return ValueType.Primitive.named(label).isPresent();
    }

    /** @param meaning absent while the function fails its checks, as it may until the commit */
    private String roleSpelling(Label label, Optional<Map<FunctionName, TypedFunction>> meaning) {
        Set<TypeId> meant = before.rolesNamed(label.name());
        List<TypeId> kept = meant.stream().filter(after::contains).toList();
        List<String> spellings = Stream.of(
                        Stream.of(label.name()),
                        kept.stream().map(after::name),
                        kept.stream().map(after::label))
                .flatMap(names -> names)
                .distinct()
                .toList();
        for (String spelling : spellings) {
            Set<TypeId> named = rolesSpelt(spelling);
            doubtful.put(label, named);
            if (named.equals(meant) || (meaning.isPresent() && meaning.equals(typedForm()))) {
                return spelling;
            }
        }
        if (meaning.isEmpty()) {
            return label.name();
        }
        throw refusal("its '%s' stands for several roles (%s), and no name would stand for just those"
                .formatted(label.name(), meant.stream().map(before::label).collect(Collectors.joining(", "))));
    }

    /** The roles, of those that there were before, that a spelling names afterwards. */
    private Set<TypeId> rolesSpelt(String spelling) {
        Stream<TypeId> roles =
                spelling.contains(":") ? after.find(spelling).stream() : after.rolesNamed(spelling).stream();
        return roles.filter(before::contains).collect(Collectors.toSet());
    }

    /** Checks the function in the old schema, with an alias for each doubtful place that names just the roles that it is taken to mean. */
    private Optional<Map<FunctionName, TypedFunction>> typedForm() {
        Map<Label, String> aliases = new HashMap<>();
        doubtful.keySet()
                .forEach(label -> aliases.put(
                        label, unusedRoleName("place-" + label.span().start())));
        List<TypeDefinition> types = before.types().stream()
                .map(type -> before.definition(type)
                        .withAliases(doubtful.keySet().stream()
                                .filter(label ->
                                        doubtful.getOrDefault(label, Set.of()).contains(type))
                                .map(aliases::get)
                                .toList()))
                .toList();
        List<StoredFunction> functions = new ArrayList<>(before.functions());
        functions.set(functions.indexOf(function), edited(aliases));
        try {
            return Optional.of(Checker.of(new Schema(types, before.structs(), functions, before.nextTypeId()))
                    .functionsFrom(function.name()));
        } catch (TufaException failure) {
            if (failure.category() == ErrorCategory.LIMIT) {
                throw failure;
            }
            return Optional.empty();
        }
    }

    private String unusedRoleName(String name) {
        return before.rolesNamed(name).isEmpty() ? name : unusedRoleName(name + "_");
    }

    private StoredFunction edited(Map<Label, String> edits) {
        int origin = function.syntax().span().start();
        StringBuilder text = new StringBuilder(function.source());
        edits.entrySet().stream()
                .sorted(Comparator.comparingInt(edit -> -edit.getKey().span().start()))
                .forEach(edit -> text.replace(
                        edit.getKey().span().start() - origin,
                        edit.getKey().span().end() - origin,
                        edit.getValue()));
        try {
            return new StoredFunction(
                    QueryParser.parseFunction(Source.named("fun " + function.name(), text.toString())),
                    function.annotations());
        } catch (TufaException unreadable) {
            if (unreadable.category() != ErrorCategory.SYNTAX) {
                throw unreadable;
            }
            throw refusal("the new label would be read as something else there");
        }
    }

    private TufaException refusal(String reason) {
        return new TufaException(
                        ErrorCode.DEFINITION_IN_USE,
                        "The stored function '%s' cannot follow the rename: %s.".formatted(function.name(), reason))
                .withHint("Redefine the function in the same query, after the rename.");
    }
}
