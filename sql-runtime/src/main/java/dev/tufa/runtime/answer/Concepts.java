package dev.tufa.runtime.answer;

import dev.tufa.api.Column;
import dev.tufa.api.Concept;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.mapping.codec.Iids;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Converts the runtime's cells and slots to the API's concepts and columns, under one schema. */
public final class Concepts {
    private final Schema schema;
    private final Layout mapped;

    /** {@code mapped} is the layout of the mapped types, whose iids depend on it. */
    public Concepts(Schema schema, Layout mapped) {
        this.mapped = mapped;
        this.schema = schema;
    }

    /** A cell of a row. */
    public Concept of(Datum datum) {
        if (datum instanceof Datum.Instance instance) {
            String label = schema.label(instance.type());
            return schema.kind(instance.type()) == Kind.ENTITY
                    ? new Concept.Entity(label, iid(instance))
                    : new Concept.Relation(label, iid(instance));
        }
        if (datum instanceof Datum.Attribute attribute) {
            return new Concept.Attribute(schema.label(attribute.type()), attribute.value());
        }
        if (datum instanceof Datum.Plain plain) {
            return new Concept.Plain(plain.value());
        }
        if (datum instanceof Datum.Items list) {
            return new Concept.Items(list.items().stream().map(this::of).toList());
        }
        TypeId type = ((Datum.Type) datum).type();
        return new Concept.Type(Concept.Type.Kind.valueOf(schema.kind(type).name()), schema.label(type));
    }

    /** A cell as a document holds it, where an attribute is just its value, and a type its label unless it is kept. */
    public @Nullable Object field(@Nullable Datum datum, boolean keepsTypes) {
        if (datum instanceof Datum.Items list) {
            return list.items().stream().map(item -> field(item, keepsTypes)).toList();
        }
        if (datum instanceof Datum.Type type) {
            return keepsTypes ? of(type) : Value.of(schema.label(type.type()));
        }
        return value(datum);
    }

    /** The iid of an entity, a relation or an attribute. */
    public String iid(Datum instance) {
        return Iids.of(instance, mapped);
    }

    /** The value of a plain value or an attribute, and null for any other cell. */
    static @Nullable Value value(@Nullable Datum datum) {
        if (datum instanceof Datum.Attribute attribute) {
            return attribute.value();
        }
        return datum instanceof Datum.Plain plain ? plain.value() : null;
    }

    /** What the API says of a slot. */
    public Column column(Slot slot) {
        Checkpoint.poll();
        boolean list = slot.sort() instanceof Sort.ListOf;
        Sort sort = slot.sort() instanceof Sort.ListOf items ? items.element() : slot.sort();
        String name = slot.variable().name();
        if (sort instanceof Sort.Values values) {
            return new Column(name, Column.Kind.VALUE, list, slot.optional(), List.of(values.valueType()), List.of());
        }
        if (sort instanceof Sort.Types types) {
            return new Column(name, Column.Kind.TYPE, list, slot.optional(), List.of(), labels(types.types()));
        }
        Set<TypeId> types = ((Sort.Instances) sort).types();
        List<TypeId> attributes = types.stream()
                .filter(type -> schema.kind(type) == Kind.ATTRIBUTE)
                .toList();
        Column.Kind kind = attributes.size() == types.size() ? Column.Kind.ATTRIBUTE : Column.Kind.INSTANCE;
        List<ValueType> valueTypes = attributes.stream()
                .flatMap(type -> schema.valueType(type).stream())
                .distinct()
                .toList();
        return new Column(
                name,
                attributes.isEmpty() ? Column.Kind.OBJECT : kind,
                list,
                slot.optional(),
                valueTypes,
                labels(types));
    }

    private List<String> labels(Set<TypeId> types) {
        return types.stream().map(schema::label).toList();
    }
}
