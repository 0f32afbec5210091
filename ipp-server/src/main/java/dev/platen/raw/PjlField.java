package dev.platen.raw;

import dev.platen.tcp.WireText;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One fact that drivers write in many ways. The most trusted form that has a value wins. */
final class PjlField {
  private static final String QUOTED = "\"([^\"]*+)";

  /** In quotes, or else one word. */
  private static final String VALUE = " = \"?+((?<=\")[^\"]*+|\\S*+)";

  private static final List<Pattern> OWNER =
      forms(
          "SET USERNAME" + VALUE, // HP, CUPS, Kyocera, Brother and most others
          "SET JOBATTR = \"JobAcct1=([^\"]*+)", // HP on Windows
          "COMMENT \"Username:([^;\"]*+)", // HP on Windows
          "COMMENT OID_ATT_JOB_OWNER " + QUOTED, // Xerox
          "SET JOBATTR = \"@LUNA=([^\"]*+)", // Fuji Xerox and Dell
          "SET JOBATTR = \"@JOAU=([^\"]*+)",
          "LJOBINFO USERID" + VALUE, // Lexmark
          "SET KMUSERNAME" + VALUE, // Konica Minolta
          "(?:JOB|RDYMSG)\\b.*\\bDISPLAY = \"\\d++ ([^\\s\"]++) "); // Older CUPS: id, user, title

  private static final List<Pattern> JOB_NAME =
      forms(
          "SET JOBNAME" + VALUE,
          "JOB\\b.*?\\bNAME" + VALUE,
          "COMMENT OID_ATT_JOB_NAME " + QUOTED, // Xerox
          "COMMENT \".*\\bApp Filename:([^;\"]*+)", // HP on Windows
          "COMMENT DNAME = (.*+)"); // Fuji Xerox and Dell

  private final List<Pattern> forms;
  private int better;
  private String value = "";

  private PjlField(List<Pattern> forms) {
    this.forms = forms;
    better = forms.size();
  }

  static PjlField owner() {
    return new PjlField(OWNER);
  }

  static PjlField jobName() {
    return new PjlField(JOB_NAME);
  }

  /** {@code line} has one character for each byte. */
  void read(String line) {
    for (int rank = 0; rank < better; rank++) {
      Matcher form = forms.get(rank).matcher(line);
      String found = form.lookingAt() ? WireText.harmless(WireText.decode(form.group(1))) : "";
      if (!found.isEmpty()) {
        value = found;
        better = rank;
      }
    }
  }

  Optional<String> value() {
    return value.isEmpty() ? Optional.empty() : Optional.of(value);
  }

  /** A space stands for any run of blanks, and for none around an equals sign. */
  private static List<Pattern> forms(String... forms) {
    return Stream.of(forms)
        .map(form -> ("@PJL " + form).replace(" = ", "\\s*+=\\s*+").replace(" ", "\\s++"))
        .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE | Pattern.DOTALL))
        .toList();
  }
}
