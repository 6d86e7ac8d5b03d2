package dev.tufa.jdbc.bridge.catalog;

import static java.util.Objects.requireNonNull;

import dev.tufa.jdbc.bridge.catalog.BridgeColumn.Part;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Cardinality;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Derives the tables of entity and relation types, and of their many-valued attributes and roles. */
final class TypeTables {
    private static final String IID = "iid";
    private static final String TYPE = "type";
    private static final String POSITION = "position";

    private final Schema schema;
    private final Layout layout;
    private final BridgeNames names;
    private final Map<TypeId, String> tableNames = new LinkedHashMap<>();

    TypeTables(Schema schema, Layout layout, BridgeNames names) {
        this.schema = schema;
        this.layout = layout;
        this.names = names;
        List<TypeId> types = schema.types().stream()
                .filter(type -> schema.kind(type).isObject())
                .toList();
        List<String> claimed = names.claim(types.stream().map(schema::label).toList());
        for (int index = 0; index < types.size(); index++) {
            tableNames.put(types.get(index), claimed.get(index));
        }
    }

    List<BridgeTable> instanceTables() {
        return tableNames.keySet().stream().map(this::instanceTable).toList();
    }

    List<BridgeTable> memberTables() {
        List<BridgeTable> tables = new ArrayList<>();
        tableNames.forEach((type, owner) -> members(type).stream()
                .filter(member -> !isSingle(member))
                .forEach(member -> tables.add(memberTable(type, owner, member))));
        return tables;
    }

    private BridgeTable instanceTable(TypeId type) {
        List<Member> singles =
                members(type).stream().filter(TypeTables::isSingle).toList();
        BridgeNames columnNames = new BridgeNames();
        columnNames.claim(List.of(IID, TYPE));
        List<String> claimed = columnNames.claim(
                singles.stream().map(member -> schema.name(member.target())).toList());
        List<BridgeColumn> columns = new ArrayList<>();
        columns.add(new BridgeColumn(IID, JdbcType.VARCHAR, false, true, "", null, Part.IID));
        columns.add(new BridgeColumn(TYPE, JdbcType.VARCHAR, false, false, "", null, Part.TYPE));
        for (int index = 0; index < singles.size(); index++) {
            Member member = singles.get(index);
            // A mapped table's rows may violate the annotations, so its columns are never NOT NULL or unique.
            boolean enforced = schema.subtypes(type).stream().noneMatch(schema::isMapped);
            boolean nullable = !enforced || member.cardinality().min() == 0;
            columns.add(column(claimed.get(index), member, nullable, enforced && member.unique()));
        }
        columns.addAll(references(type, columnNames));
        String name = requireNonNull(tableNames.get(type));
        return new BridgeTable(
                name, schema.annotations(type).doc(), columns, List.of(IID), new BridgeTable.Instances(type));
    }

    /** A mapped table's foreign-key columns under their own names, then the player of each to-one relation. */
    private List<BridgeColumn> references(TypeId type, BridgeNames columnNames) {
        RowReferences references = new RowReferences(schema, layout, type);
        List<BridgeColumn> columns = new ArrayList<>();
        for (Column column : references.columns()) {
            String label = BridgeNames.fold(column.name());
            if (!columnNames.isTaken(label)) {
                columns.add(new BridgeColumn(
                        columnNames.claim(List.of(label)).get(0),
                        BridgeColumn.typeOf(ValueCodec.valueType(column.type())),
                        true,
                        false,
                        "",
                        null,
                        new BridgeColumn.KeyColumn(column)));
            }
        }
        references.toOne().forEach((role, fragments) -> {
            String label = schema.name(role) + "_" + IID;
            columns.add(new BridgeColumn(
                    columnNames.claim(List.of(label)).get(0),
                    JdbcType.VARCHAR,
                    true,
                    false,
                    "",
                    playerTable(role),
                    new BridgeColumn.ToOne(List.copyOf(fragments))));
        });
        return columns;
    }

    private BridgeTable memberTable(TypeId type, String owner, Member member) {
        String label = schema.name(member.target());
        boolean tagged = schema.subtypes(member.target()).size() > 1;
        BridgeNames columnNames = new BridgeNames();
        columnNames.claim(List.of(IID));
        columnNames.claim(tagged ? List.of(TYPE) : List.of());
        columnNames.claim(member.ordered() ? List.of(POSITION) : List.of());
        String value = columnNames.claim(List.of(label)).get(0);
        List<BridgeColumn> columns = new ArrayList<>();
        columns.add(new BridgeColumn(IID, JdbcType.VARCHAR, false, false, "", owner, Part.IID));
        if (tagged) {
            columns.add(new BridgeColumn(TYPE, JdbcType.VARCHAR, false, false, "", null, Part.TYPE));
        }
        if (member.ordered()) {
            columns.add(new BridgeColumn(POSITION, JdbcType.BIGINT, false, false, "", null, Part.POSITION));
        }
        List<String> key =
                new ArrayList<>(columns.stream().map(BridgeColumn::name).toList());
        columns.add(column(value, member, false, false));
        if (!member.ordered()) {
            key.add(value);
        }
        String name = names.claim(List.of(owner + "__" + label)).get(0);
        return new BridgeTable(name, member.remarks(), columns, key, new BridgeTable.Members(type, member.target()));
    }

    private BridgeColumn column(String name, Member member, boolean nullable, boolean unique) {
        TypeId target = member.target();
        String references = schema.kind(target) == Kind.ROLE ? playerTable(target) : null;
        return new BridgeColumn(
                name, member.type(), nullable, unique, member.remarks(), references, new BridgeColumn.Member(target));
    }

    /** The table of the most specific common supertype of a role's players, or null if they have none. */
    private @Nullable String playerTable(TypeId role) {
        List<TypeId> players = schema.subtypes(role).stream()
                .flatMap(played -> schema.plays().holders(played).stream())
                .toList();
        if (players.isEmpty()) {
            return null;
        }
        return schema.supertypes(players.get(0)).stream()
                .filter(candidate -> players.stream().allMatch(player -> schema.isSubtype(player, candidate)))
                .findFirst()
                .map(tableNames::get)
                .orElse(null);
    }

    /** The roles of a type, then its attributes. */
    private List<Member> members(TypeId type) {
        List<Member> members = new ArrayList<>();
        for (Capability relates : schema.relates().of(type)) {
            if (!schema.relates().isSpecialised(type, relates.target())) {
                members.add(member(schema.relates(), type, relates, JdbcType.VARCHAR));
            }
        }
        for (Capability owns : schema.owns().of(type)) {
            List<ValueType> valueTypes = schema.subtypes(owns.target()).stream()
                    .flatMap(attribute -> schema.valueType(attribute).stream())
                    .distinct()
                    .toList();
            if (valueTypes.size() == 1) {
                members.add(member(schema.owns(), type, owns, BridgeColumn.typeOf(valueTypes.get(0))));
            }
        }
        return members;
    }

    private Member member(Capabilities capabilities, TypeId type, Capability nearest, JdbcType sqlType) {
        TypeId target = nearest.target();
        long least = 0;
        long most = Cardinality.UNBOUNDED;
        boolean unique = false;
        for (Capability governing : capabilities.governing(type, target)) {
            most = Math.min(most, governing.cardinality().max());
            unique |= governing.isUnique() && schema.subtypes(target).size() == 1;
            if (governing.target().equals(target)) {
                least = Math.max(least, governing.cardinality().min());
            }
        }
        String remarks = nearest.annotations().doc().isEmpty()
                ? schema.annotations(target).doc()
                : nearest.annotations().doc();
        return new Member(target, sqlType, new Cardinality(least, most), nearest.ordered(), unique, remarks);
    }

    private static boolean isSingle(Member member) {
        return !member.ordered() && member.cardinality().max() <= 1;
    }

    /** An attribute type or role of a type; the cardinality counts its subtypes too. */
    private record Member(
            TypeId target, JdbcType type, Cardinality cardinality, boolean ordered, boolean unique, String remarks) {}
}
