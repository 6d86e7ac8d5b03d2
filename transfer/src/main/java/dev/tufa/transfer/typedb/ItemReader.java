package dev.tufa.transfer.typedb;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.tufa.error.TufaException;
import dev.tufa.transfer.wire.Item;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads an export's data file, in which each item follows its length. */
public final class ItemReader {
    private final CodedInputStream input;
    private final String name;
    private long items;

    public ItemReader(InputStream bytes, String name) {
        this.input = CodedInputStream.newInstance(bytes);
        this.name = name;
    }

    /** The next item, or null after the last. */
    public @Nullable Item next() throws IOException {
        // The limit on a message's size would otherwise apply to the whole file.
        input.resetSizeCounter();
        if (input.isAtEnd()) {
            return null;
        }
        try {
            Item item = Item.parseFrom(input.readByteArray());
            if (item.getItemCase() == Item.ItemCase.ITEM_NOT_SET) {
                throw damage();
            }
            items++;
            return item;
        } catch (InvalidProtocolBufferException malformed) {
            throw damage();
        }
    }

    private TufaException damage() {
        return StagedItems.damage(
                items == 0
                        ? name + " is not the data file of a TypeDB export."
                        : name + " is truncated or damaged after item " + items + ".");
    }
}
