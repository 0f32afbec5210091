package dev.platen.spool.site;

import java.text.Normalizer;
import java.util.Locale;

/**
 * A user's name in the one form that Platen stores and compares. {@code SCHOOL\Alice}, {@code
 * alice@school.example} and {@code ALICE} are all {@code alice}, so that no spelling escapes a
 * restriction by becoming a new user.
 */
public record UserName(String text) {
  /** Owns the jobs of clients that give no name. */
  public static final UserName ANONYMOUS = new UserName("anonymous");

  public UserName {
    String name =
        Text.line(Normalizer.normalize(text, Normalizer.Form.NFKC).replaceAll("\\p{Cf}", ""));
    name = name.substring(name.lastIndexOf('\\') + 1);
    int at = name.indexOf('@');
    name = Text.line((at > 0 ? name.substring(0, at) : name).toLowerCase(Locale.ROOT));
    text = name.isEmpty() ? "anonymous" : name;
  }

  @Override
  public String toString() {
    return text;
  }
}
