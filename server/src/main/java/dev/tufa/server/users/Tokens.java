package dev.tufa.server.users;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;

/**
 * Issues and checks tokens of the form {@code NAME.EXPIRY.SIGNATURE}. The signature covers the user's password hash,
 * so a new password voids the user's tokens, as a restart voids everyone's.
 */
final class Tokens {
    private final Secrets secrets = new Secrets();
    private final Duration lifetime;

    Tokens(Duration lifetime) {
        this.lifetime = lifetime;
    }

    String issue(User user) {
        return signed(user, Long.toString(System.currentTimeMillis() + lifetime.toMillis()));
    }

    private String signed(User user, String expiry) {
        String name = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(user.name().getBytes(StandardCharsets.UTF_8));
        return name + "." + expiry + "." + secrets.sign(name, expiry, user.passwordHash());
    }

    /** The one of these users whose token this is, if it is still valid. */
    Optional<User> holder(String token, Map<String, User> users) {
        String[] parts = token.split("\\.", -1);
        try {
            if (parts.length != 3 || Long.parseLong(parts[1]) <= System.currentTimeMillis()) {
                return Optional.empty();
            }
            return Optional.ofNullable(
                            users.get(new String(Base64.getUrlDecoder().decode(parts[0]), StandardCharsets.UTF_8)))
                    .filter(user -> Secrets.areEqual(token, signed(user, parts[1])));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }
}
