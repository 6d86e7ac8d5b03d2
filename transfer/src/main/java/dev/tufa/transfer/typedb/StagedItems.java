package dev.tufa.transfer.typedb;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.error.text.Abbreviation;
import dev.tufa.transfer.core.Importer;
import dev.tufa.transfer.core.Member;
import dev.tufa.transfer.core.Staging;
import dev.tufa.transfer.wire.Item;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** The items of an import, on disk. Each is checked as it comes, and its references once all are there. */
final class StagedItems implements Importer.Members {
    private static final int LONGEST_QUOTATION = 80;

    private final Schema schema;
    private final Staging staging;
    private final Importer importer;
    private final Map<Long, byte[]> objects;

    /** For each id, the number of the type and the encoded value. */
    private final Map<String, Object[]> attributes;

    private final Map<String, TypeId> types = new HashMap<>();
    private final Map<RoleLabel, TypeId> roles = new HashMap<>();

    private record RoleLabel(TypeId relation, String label) {}

    StagedItems(Schema schema, Staging staging, Importer importer) {
        this.schema = schema;
        this.staging = staging;
        this.importer = importer;
        this.objects = staging.newMap("objects");
        this.attributes = staging.newMap("attributes");
    }

    static TufaException damage(String message) {
        return new TufaException(ErrorCode.BAD_EXPORT_FILE, message);
    }

    void addObject(Item item) {
        String id =
                item.hasEntity() ? item.getEntity().getId() : item.getRelation().getId();
        TypeId type = item.hasEntity()
                ? type(item.getEntity().getLabel(), Kind.ENTITY)
                : type(item.getRelation().getLabel(), Kind.RELATION);
        item.getRelation().getRolesList().forEach(role -> role(type, role.getLabel()));
        int next = staging.size();
        if (staging.introduce(id, type) != next) {
            throw repeated(id);
        }
        objects.put((long) next, item.toByteArray());
    }

    /** An attribute that is not independent exists only through its owners. */
    void addAttribute(Item.Attribute item) {
        TypeId type = type(item.getLabel(), Kind.ATTRIBUTE);
        if (item.getAttributesCount() > 0) {
            throw damage(describe(type, item.getId()) + " owns attributes, which TypeQL 3 does not allow.");
        }
        Value value = value(item, type);
        if (attributes.putIfAbsent(
                        item.getId(),
                        new Object[] {type.value(), item.getValue().toByteArray()})
                != null) {
            throw repeated(item.getId());
        }
        if (schema.isIndependent(type)) {
            importer.addAttribute(type, value);
        }
    }

    private Value value(Item.Attribute item, TypeId type) {
        Value value;
        try {
            value = ItemValues.read(item.getValue()).orElse(null);
        } catch (TufaException invalid) {
            throw invalid.withMessage(describe(type, item.getId()) + " cannot be imported. " + invalid.getMessage());
        }
        if (value == null) {
            throw damage(describe(type, item.getId())
                    + (item.getValue().hasStruct()
                            ? " is a struct, whose fields the format leaves out."
                            : " has no value."));
        }
        ValueType declared = schema.valueType(type).orElse(null);
        if (!value.type().equals(declared)) {
            throw damage(describe(type, item.getId()) + " has a value of type "
                    + value.type().label() + ", and the schema has "
                    + (declared == null ? "no value type" : declared.label()) + ".");
        }
        return value;
    }

    private TypeId type(String label, Kind kind) {
        TypeId type = types.computeIfAbsent(label, key -> usableType(label, kind));
        if (schema.kind(type) != kind) {
            throw missing(label, kind);
        }
        return type;
    }

    private TypeId usableType(String label, Kind kind) {
        TypeId type =
                schema.find(label).filter(found -> schema.kind(found) == kind).orElseThrow(() -> missing(label, kind));
        if (schema.isAbstract(type) || schema.isMapped(type)) {
            throw damage("The data has an instance of " + quote(label) + ", which is "
                    + (schema.isAbstract(type) ? "abstract." : "mapped to a table."));
        }
        return type;
    }

    /** The role is named as {@code relation:role}, where the scope may be any type that has it, or be left out. */
    private TypeId role(TypeId relation, String label) {
        return roles.computeIfAbsent(new RoleLabel(relation, label), key -> {
            int colon = label.indexOf(':');
            return schema.findRole(relation, label.substring(colon + 1))
                    .filter(role -> schema.relates().isConcrete(relation, role))
                    .filter(role -> colon < 0
                            || schema.find(label.substring(0, colon))
                                    .filter(scope -> schema.relates().has(scope, role))
                                    .isPresent())
                    .orElseThrow(() -> mismatch("role type " + quote(label) + " does not exist in " + quote(relation)));
        });
    }

    /** A repeat counts in a list. Other members are a set. */
    @Override
    public void forEach(int holder, Consumer<Member> action) {
        Item item = parse(Item.parser(), Objects.requireNonNull(objects.get((long) holder)));
        TypeId type = staging.type(holder);
        String id =
                item.hasEntity() ? item.getEntity().getId() : item.getRelation().getId();
        Map<TypeId, List<Object>> members = new LinkedHashMap<>();
        for (Item.Reference owned : item.hasEntity()
                ? item.getEntity().getAttributesList()
                : item.getRelation().getAttributesList()) {
            Member attribute = attribute(owned.getId(), type, id);
            members.computeIfAbsent(attribute.target(), key -> new ArrayList<>())
                    .add(attribute.content());
        }
        for (Item.Role players : item.getRelation().getRolesList()) {
            TypeId role = role(type, players.getLabel());
            for (Item.Reference player : players.getPlayersList()) {
                members.computeIfAbsent(role, key -> new ArrayList<>()).add(player(player.getId(), role, type, id));
            }
        }
        members.forEach((target, contents) -> {
            if (schema.holding(target).isOrdered(type, target)) {
                action.accept(new Member(target, contents));
            } else {
                (contents.size() == 1 ? contents : new LinkedHashSet<>(contents))
                        .forEach(content -> action.accept(new Member(target, content)));
            }
        });
    }

    private Member attribute(String id, TypeId owner, String ownerId) {
        Object[] stored = attributes.get(id);
        if (stored == null) {
            throw damage(
                    describe(owner, ownerId) + " owns the attribute " + quote(id) + ", which the data never defines.");
        }
        TypeId type = new TypeId((Integer) stored[0]);
        if (!schema.owns().isConcrete(owner, type)) {
            throw mismatch(quote(owner) + " does not own " + quote(type));
        }
        return new Member(
                type,
                ItemValues.read(parse(Item.Value.parser(), (byte[]) stored[1])).orElseThrow());
    }

    private int player(String id, TypeId role, TypeId relation, String relationId) {
        Integer number = staging.number(id);
        if (number == null) {
            throw damage(describe(relation, relationId) + " has the player " + quote(id)
                    + ", which the data never defines.");
        }
        if (!schema.plays().isConcrete(staging.type(number), role)) {
            throw mismatch(quote(staging.type(number)) + " does not play " + quote(role));
        }
        return number;
    }

    private static <T> T parse(Parser<T> parser, byte[] bytes) {
        try {
            return parser.parseFrom(bytes);
        } catch (InvalidProtocolBufferException damaged) {
            throw new TufaException(ErrorCode.FILE_FAILED, "The import's temporary file is damaged.", damaged);
        }
    }

    private static TufaException repeated(String id) {
        return damage("Two items of the data have the id " + quote(id) + ".");
    }

    private static TufaException missing(String label, Kind kind) {
        return mismatch(noun(kind) + " type " + quote(label) + " does not exist");
    }

    private static TufaException mismatch(String reason) {
        return damage("The data does not fit the schema: " + reason + ".")
                .withHint("The schema and the data should come from one export.");
    }

    private String describe(TypeId type, String id) {
        return "The " + noun(schema.kind(type)) + " " + quote(id) + " of type " + quote(type);
    }

    private static String noun(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private String quote(TypeId type) {
        return quote(schema.label(type));
    }

    private static String quote(String text) {
        return "'" + Abbreviation.of(text, LONGEST_QUOTATION, "…") + "'";
    }
}
