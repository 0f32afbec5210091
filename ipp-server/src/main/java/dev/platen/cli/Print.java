package dev.platen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Types;
import dev.platen.server.SetupException;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.site.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code platen print}. */
@Command(name = "print", description = "Prints files, one job for each.")
final class Print extends ClientCommand {
  /** RFC 8011 appendix B: the codes below this are successes. */
  private static final int FIRST_FAILURE = 0x0100;

  @Option(
      names = {"-q", "--queue"},
      required = true,
      paramLabel = "QUEUE",
      description = "Where to print.")
  private String queue = "";

  @Option(
      names = {"-U", "--user"},
      paramLabel = "NAME",
      description = "Whose jobs they are. Default: your login name")
  private String user = System.getProperty("user.name");

  @Option(
      names = {"-n", "--copies"},
      paramLabel = "N",
      description = "Default: 1")
  private int copies = 1;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "In any format that Platen counts.")
  private List<String> files = List.of();

  @Override
  public Integer call() throws InterruptedException, IOException {
    if (copies < 1 || copies > PrintOptions.MOST_COPIES) {
      throw new SetupException("Ask for 1 to " + PrintOptions.MOST_COPIES + " copies.");
    }
    Remote server = remote();
    // A wrong queue or an empty account is told once, and before anything is uploaded.
    IppPacket verdict =
        ask(server, IppPacket.validateJob(printer(server)), BodyPublishers.noBody());
    if (failed(verdict)) {
      throw new SetupException(messageIn(verdict));
    }
    int status = 0;
    for (String file : files) {
      try {
        out().println(Main.printable("job " + print(server, file) + ": " + file));
      } catch (IOException unreadable) {
        status = Main.report(refused(file, LocalFile.complaint(unreadable)), err());
      } catch (SetupException failure) {
        status = Main.report(failure, err());
      }
    }
    return status;
  }

  private int print(Remote server, String name) throws IOException, InterruptedException {
    try (LocalFile file = LocalFile.named(name)) {
      String title = Text.line(String.valueOf(Path.of(name).getFileName()));
      IppPacket.Builder request =
          IppPacket.printJob(printer(server))
              .putOperationAttributes(
                  Types.jobName.of(title), Types.documentFormat.of("application/octet-stream"));
      IppPacket reply = ask(server, request, BodyPublishers.ofFile(file.path()));
      Integer id = reply.getValue(Tag.jobAttributes, Types.jobId);
      if (failed(reply) || id == null) {
        throw refused(name, messageIn(reply));
      }
      return id;
    }
  }

  private IppPacket ask(Remote server, IppPacket.Builder request, BodyPublisher document)
      throws IOException, InterruptedException {
    request.putOperationAttributes(Types.requestingUserName.of(Text.line(user)));
    if (copies > 1) {
      request.putJobAttributes(Types.copies.of(copies));
    }
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    try (IppOutputStream out = new IppOutputStream(header)) {
      out.write(request.build());
    }
    Remote.Answer answer =
        server.send(
            HttpRequest.newBuilder(server.address().resolve(path()))
                .header("Content-Type", "application/ipp")
                .POST(
                    BodyPublishers.concat(
                        BodyPublishers.ofByteArray(header.toByteArray()), document))
                .build(),
            "see whether the job is in the queue before you print it again");
    if (answer.status == 401 || answer.status == 426) {
      throw new SetupException(
          "The queue needs a login, which this command cannot give; print with lp -E, or to another queue.");
    }
    if (answer.status != 200) {
      throw server.unexpected(answer);
    }
    try (IppInputStream reply = new IppInputStream(new ByteArrayInputStream(answer.body))) {
      return reply.readPacket();
    } catch (IOException | RuntimeException notIpp) {
      throw server.unexpected(answer);
    }
  }

  private URI printer(Remote server) {
    return URI.create(server.address().toString().replaceFirst("^http", "ipp") + path());
  }

  private String path() {
    return "/ipp/print/" + URLEncoder.encode(Text.line(queue), UTF_8).replace("+", "%20");
  }

  private static boolean failed(IppPacket reply) {
    return reply.getCode() >= FIRST_FAILURE;
  }

  private static String messageIn(IppPacket reply) {
    return Objects.requireNonNullElse(
        reply.getString(Tag.operationAttributes, Types.statusMessage),
        "The server answered " + reply.getStatus().getName() + ".");
  }

  private static SetupException refused(String file, String message) {
    return new SetupException(file + ": " + message);
  }
}
