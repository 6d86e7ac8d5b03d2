package dev.tufa.transfer.typedb;

import dev.tufa.api.Concept;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.transfer.core.Contents;
import dev.tufa.transfer.wire.Item;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Streams a database in TypeDB's export format. A list is written as its items in order, repeats included. */
public final class TypedbExport {
    /** The release of TypeDB whose format this is. */
    private static final String VERSION = "3.12.3";

    private TypedbExport() {}

    /**
     * Gives the schema, and then the header, the entities, the relations, the attributes and the counts. If the format
     * cannot hold the database, it fails before it gives anything.
     *
     * @return the number of entities, relations and attributes
     */
    public static long write(
            Transaction read,
            String databaseName,
            QueryOptions options,
            Consumer<String> schema,
            Consumer<Item> items) {
        Contents contents = new Contents(read, options);
        refuseMappedTypes(contents.schema());
        refuseStructValues(contents);
        schema.accept(read.schemaText());
        items.accept(Item.newBuilder()
                .setHeader(Item.Header.newBuilder().setVersion(VERSION).setDatabase(databaseName))
                .build());

        Tally tally = new Tally();
        Consumer<Item> counted = items.andThen(tally::add);
        AttributeIds ids = new AttributeIds();
        for (Kind kind : List.of(Kind.ENTITY, Kind.RELATION)) {
            contents.concreteTypes(kind).forEach(type -> new ObjectExport(contents, type, ids, counted).write());
        }
        for (TypeId type : contents.concreteTypes(Kind.ATTRIBUTE)) {
            contents.forEach("match " + contents.instances(type), null, row -> {
                Concept.Attribute attribute = (Concept.Attribute) Objects.requireNonNull(row.get(0));
                counted.accept(Item.newBuilder()
                        .setAttribute(Item.Attribute.newBuilder()
                                .setId(ids.of(type, attribute.value()))
                                .setLabel(attribute.type())
                                .setValue(ItemValues.write(attribute.value())))
                        .build());
            });
        }
        items.accept(Item.newBuilder().setCounts(tally.counts()).build());
        return tally.instances();
    }

    private static void refuseMappedTypes(Schema schema) {
        refuse(
                "types that are mapped to tables",
                schema.types().stream().filter(schema::isMapped).toList(),
                schema);
    }

    private static void refuseStructValues(Contents contents) {
        List<TypeId> used = new ArrayList<>();
        for (TypeId type : contents.concreteTypes(Kind.ATTRIBUTE)) {
            if (contents.schema().valueType(type).orElse(null) instanceof ValueType.Struct) {
                contents.forEach("match " + contents.instances(type) + " limit 1;", null, row -> used.add(type));
            }
        }
        refuse("attributes whose values are structs", used, contents.schema());
    }

    private static void refuse(String what, List<TypeId> types, Schema schema) {
        if (!types.isEmpty()) {
            throw new TufaException(
                            ErrorCode.NOT_EXPORTABLE,
                            "TypeDB's export format cannot hold " + what + ": "
                                    + types.stream().map(schema::label).collect(Collectors.joining("', '", "'", "'.")))
                    .withHint("Tufa's own format can: use 'tufa export' with one file.");
        }
    }
}
