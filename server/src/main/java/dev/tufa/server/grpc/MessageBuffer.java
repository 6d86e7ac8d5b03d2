package dev.tufa.server.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.WireFormat;
import java.util.Arrays;

/** Writes nested messages in one pass, with no object for each. All fields are of the length-delimited kind. */
final class MessageBuffer {
    private static final int PAYLOAD_BITS = 7;
    private static final int CONTINUES = 0x80;
    private static final int TAG_TYPE_BITS = 3;

    /** A tag, and a length of any size. */
    private static final int LONGEST_HEAD = 6;

    private static final int FIRST_CAPACITY = 256;

    private byte[] bytes = new byte[FIRST_CAPACITY];
    private int size;

    /** Starts a message in a field whose number is below 16, and returns what {@link #end} takes. */
    int begin(int field) {
        reserve(LONGEST_HEAD);
        bytes[size] = (byte) (field << TAG_TYPE_BITS | WireFormat.WIRETYPE_LENGTH_DELIMITED);
        size += 2;
        return size;
    }

    /** One byte was left for the length, so a message of 128 bytes or more moves up. */
    void end(int start) {
        int length = size - start;
        int extra = CodedOutputStream.computeUInt32SizeNoTag(length) - 1;
        if (extra > 0) {
            reserve(extra);
            System.arraycopy(bytes, start, bytes, start + extra, length);
            size += extra;
        }
        int position = start - 1;
        for (; length >= CONTINUES; length >>>= PAYLOAD_BITS) {
            bytes[position++] = (byte) (length | CONTINUES);
        }
        bytes[position] = (byte) length;
    }

    /** A field that holds bytes, a string, or a message that is already encoded. */
    void put(int field, byte[] content) {
        int start = begin(field);
        reserve(content.length);
        System.arraycopy(content, 0, bytes, size, content.length);
        size += content.length;
        end(start);
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }

    int size() {
        return size;
    }

    /** Empties the buffer, and returns what it held. */
    ByteString take() {
        ByteString content = UnsafeByteOperations.unsafeWrap(bytes, 0, size);
        bytes = new byte[FIRST_CAPACITY];
        size = 0;
        return content;
    }
}
