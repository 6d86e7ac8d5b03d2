package dev.tufa.server.users;

/**
 * Someone who has signed in.
 *
 * @param passwordHash as it was at the sign-in, which is void once that has changed
 */
public record User(String name, String passwordHash) {
    public static final String ADMIN = "admin";

    public boolean isAdmin() {
        return name.equals(ADMIN);
    }

    @Override
    public String toString() {
        return name;
    }
}
