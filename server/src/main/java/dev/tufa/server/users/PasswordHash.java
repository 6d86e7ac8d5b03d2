package dev.tufa.server.users;

import java.security.GeneralSecurityException;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Passwords as they are stored: {@code pbkdf2-sha256$ROUNDS$SALT$HASH}, the last two in hexadecimal. */
final class PasswordHash {
    private static final String SCHEME = "pbkdf2-sha256";
    private static final int SALT_BYTES = 16;
    private static final int HASH_BITS = 256;

    private PasswordHash() {}

    static String create(String password, int rounds) {
        return hash(password, rounds, Secrets.random(SALT_BYTES));
    }

    /** One that takes as long to check as any other, and that no password matches. */
    static String unmatchable(int rounds) {
        return String.join("$", SCHEME, Integer.toString(rounds), "00", "none");
    }

    static boolean matches(String stored, String password) {
        String[] parts = stored.split("\\$");
        return Secrets.areEqual(
                stored,
                hash(password, Integer.parseInt(parts[1]), HexFormat.of().parseHex(parts[2])));
    }

    private static String hash(String password, int rounds, byte[] salt) {
        try {
            byte[] hash = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(password.toCharArray(), salt, rounds, HASH_BITS))
                    .getEncoded();
            return String.join(
                    "$",
                    SCHEME,
                    Integer.toString(rounds),
                    HexFormat.of().formatHex(salt),
                    HexFormat.of().formatHex(hash));
        } catch (GeneralSecurityException everyJdkHasIt) {
            throw new IllegalStateException(everyJdkHasIt);
        }
    }
}
