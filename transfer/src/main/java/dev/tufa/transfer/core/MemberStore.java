package dev.tufa.transfer.core;

import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;

/** Members that come in any order, kept on disk and grouped by the instance that holds them. */
public final class MemberStore implements Importer.Members {
    private final Schema schema;
    private final MVMap<Long, Object[]> members;
    private int added;

    public MemberStore(Staging staging, String name, Schema schema) {
        this.schema = schema;
        this.members = staging.newSortedMap(name);
    }

    public void add(int holder, Member member) {
        members.put(
                ((long) holder << Integer.SIZE) | Integer.toUnsignedLong(added++),
                new Object[] {member.target().value(), encode(member.content())});
    }

    @Override
    public void forEach(int holder, Consumer<Member> action) {
        long first = (long) holder << Integer.SIZE;
        forEach(
                members.cursor(first, first | Integer.toUnsignedLong(-1), false),
                (member, same) -> action.accept(member));
    }

    /** Gives every member with its holder. */
    void forEach(ObjIntConsumer<Member> action) {
        forEach(members.cursor(null), action);
    }

    private void forEach(Cursor<Long, Object[]> cursor, ObjIntConsumer<Member> action) {
        while (cursor.hasNext()) {
            int holder = (int) (cursor.next() >> Integer.SIZE);
            Object[] parts = cursor.getValue();
            TypeId target = new TypeId((Integer) parts[0]);
            action.accept(new Member(target, decode(parts[1], target)), holder);
        }
    }

    private static Object encode(Object content) {
        if (content instanceof List<?> items) {
            return items.stream().map(MemberStore::encode).toArray();
        }
        return content instanceof Value value ? ValueJson.write(value) : content;
    }

    private Object decode(Object stored, TypeId target) {
        if (stored instanceof Object[] items) {
            return Arrays.stream(items).map(item -> decode(item, target)).toList();
        }
        return schema.kind(target) == Kind.ROLE
                ? stored
                : ValueJson.read(stored, schema.valueType(target).orElseThrow());
    }
}
