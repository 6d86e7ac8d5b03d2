package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Definition;
import dev.tufa.syntax.tree.Label;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.StructDefinition;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** The structs of a draft. Fields refer to other structs by name until they are resolved. */
final class DraftStructs {
    /** Limits the size of a struct type, since it holds its nested structs expanded. */
    private static final int MAX_FIELDS = 10_000;

    private static final int MAX_DEPTH = 200;

    private final Map<String, Entry> entries = new TreeMap<>();
    private final Map<String, Resolved> resolved = new HashMap<>();

    private record Entry(List<Member> members, Annotations annotations) {}

    private record Member(String name, String valueType, boolean optional, Annotations annotations) {}

    private record Resolved(StructDefinition definition, ValueType type, int fields, int depth) {}

    DraftStructs(Collection<StructDefinition> structs) {
        for (StructDefinition struct : structs) {
            List<Member> members = struct.fields().stream()
                    .map(field -> new Member(field.name(), field.type().label(), field.optional(), field.annotations()))
                    .toList();
            entries.put(struct.name(), new Entry(members, struct.annotations()));
        }
    }

    boolean contains(String name) {
        return entries.containsKey(name);
    }

    /** Adds or replaces a struct, and says whether that changed anything. */
    boolean put(Definition.Struct struct) {
        String name = struct.name().name();
        if (ValueType.Primitive.named(name).isPresent()) {
            throw new TufaException(
                    ErrorCode.DUPLICATE_LABEL,
                    "'%s' is a built-in value type.".formatted(name),
                    struct.name().span());
        }
        if (struct.fields().isEmpty()) {
            throw new TufaException(ErrorCode.INVALID_DEFINITION, "A struct needs at least one field.", struct.span());
        }
        Map<String, Member> members = new LinkedHashMap<>();
        for (Definition.StructField field : struct.fields()) {
            String valueType = field.valueType().text();
            Annotations annotations = AnnotationReader.readAll(
                    field.annotations(),
                    AnnotationTarget.FIELD,
                    ValueType.Primitive.named(valueType).orElse(null));
            Member member = new Member(field.name().name(), valueType, field.optional(), annotations);
            if (members.put(member.name(), member) != null) {
                throw new TufaException(
                        ErrorCode.DUPLICATE_LABEL,
                        "The struct '%s' has two fields named '%s'.".formatted(name, member.name()),
                        field.span());
            }
        }
        Entry entry = new Entry(
                List.copyOf(members.values()),
                AnnotationReader.readAll(struct.annotations(), AnnotationTarget.STRUCT, null));
        resolved.clear();
        return !entry.equals(entries.put(name, entry));
    }

    /** Checks the value types of a struct's fields, once all of a query's structs are in. */
    void checkFields(Definition.Struct struct) {
        struct.fields().forEach(field -> require(field.valueType()));
    }

    void remove(String name) {
        entries.remove(name);
        resolved.clear();
    }

    /** The name of some struct that has a field of the given value type. */
    Optional<String> userOf(String name) {
        return entries.entrySet().stream()
                .filter(entry -> entry.getValue().members().stream()
                        .anyMatch(member -> member.valueType().equals(name)))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** The name of the primitive or struct that a label denotes. */
    String require(Label label) {
        String name = label.text();
        if (contains(name) || ValueType.Primitive.named(name).isPresent()) {
            return name;
        }
        List<String> candidates = new ArrayList<>(entries.keySet());
        Arrays.stream(ValueType.Primitive.values()).map(ValueType::label).forEach(candidates::add);
        TufaException error = new TufaException(
                ErrorCode.UNDEFINED_LABEL, "'%s' is neither a value type nor a struct.".formatted(name), label.span());
        throw name.equals("long") ? error.withHint("TypeQL 3 calls it 'integer'.") : error.suggesting(name, candidates);
    }

    ValueType resolve(String name) {
        return contains(name)
                ? resolve(name, new ArrayList<>()).type()
                : ValueType.Primitive.named(name).orElseThrow();
    }

    private Resolved resolve(String name, List<String> enclosing) {
        Resolved known = resolved.get(name);
        if (known != null) {
            return known;
        }
        boolean cyclic = enclosing.contains(name);
        enclosing.add(name);
        if (cyclic) {
            throw new TufaException(
                    ErrorCode.INVALID_DEFINITION,
                    "The struct '%s' contains itself: %s.".formatted(name, String.join(" -> ", enclosing)));
        }
        requireWithinLimits(enclosing.get(0), 0, enclosing.size());
        Entry entry = Objects.requireNonNull(entries.get(name));
        List<StructDefinition.Field> fields = new ArrayList<>();
        int count = entry.members().size();
        int depth = 1;
        for (Member member : entry.members()) {
            if (contains(member.valueType())) {
                Resolved nested = resolve(member.valueType(), enclosing);
                count += nested.fields();
                depth = Math.max(depth, nested.depth() + 1);
            }
            requireWithinLimits(name, count, depth);
            fields.add(new StructDefinition.Field(
                    member.name(), resolve(member.valueType()), member.optional(), member.annotations()));
        }
        enclosing.remove(name);
        StructDefinition definition = new StructDefinition(name, fields, entry.annotations());
        Resolved result = new Resolved(definition, definition.type(), count, depth);
        resolved.put(name, result);
        return result;
    }

    private static void requireWithinLimits(String name, int fields, int depth) {
        if (fields > MAX_FIELDS || depth > MAX_DEPTH) {
            throw new TufaException(
                    ErrorCode.INVALID_DEFINITION,
                    "The struct '%s' has more than %d fields, nested ones included, or more than %d levels."
                            .formatted(name, MAX_FIELDS, MAX_DEPTH));
        }
    }

    List<StructDefinition> freeze() {
        return entries.keySet().stream()
                .map(name -> resolve(name, new ArrayList<>()).definition())
                .toList();
    }
}
