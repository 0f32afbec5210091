package dev.platen.ipp;

import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Header;
import dev.platen.ipp.wire.IppException;
import dev.platen.spool.events.Subscriptions;
import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.site.Site;
import java.util.Map;
import java.util.TreeMap;

/** Every operation that we answer. {@code operations-supported} is made from this table. */
final class Operations {
  private static final int CUPS_GET_DEFAULT = 0x4001;
  private static final int CUPS_GET_PRINTERS = 0x4002;
  private static final int CUPS_GET_CLASSES = 0x4005;

  private final Map<Integer, IppOperation> byCode = new TreeMap<>();

  Operations(Site site, Spool spool, Subscriptions subscriptions, boolean mopria) {
    PrinterAttributes printers =
        new PrinterAttributes(
            spool, new PrinterDescription(spool.limits(), byCode.keySet(), mopria));
    Subscribing subscribing = new Subscribing(subscriptions);
    add(Operation.printJob, new PrintJob(spool, subscribing));
    add(Operation.validateJob, new ValidateJob(spool));
    add(Operation.createJob, new CreateJob(spool, subscribing));
    add(Operation.sendDocument, new SendDocument(spool));
    add(Operation.closeJob, new CloseJob(spool));
    add(Operation.cancelJob, new CancelJob(spool));
    add(Operation.cancelJobs, new CancelJobs(spool, true));
    add(Operation.cancelMyJobs, new CancelJobs(spool, false));
    add(Operation.holdJob, new HoldJob(spool));
    add(Operation.releaseJob, new ReleaseJob(spool));
    add(Operation.setJobAttributes, new SetJobAttributes(spool));
    add(Operation.getJobAttributes, new GetJobAttributes(spool));
    add(Operation.getJobs, new GetJobs(spool));
    add(Operation.getPrinterAttributes, new GetPrinterAttributes(printers));
    add(Operation.identifyPrinter, new IdentifyPrinter());
    add(Operation.pausePrinter, new PausePrinter(site, true));
    add(Operation.resumePrinter, new PausePrinter(site, false));
    add(Operation.createPrinterSubscriptions, subscribing::toQueue);
    add(Operation.createJobSubscriptions, new CreateJobSubscriptions(spool, subscribing));
    SubscriptionUpkeep upkeep = new SubscriptionUpkeep(subscriptions);
    add(Operation.getSubscriptionAttributes, upkeep::describe);
    add(Operation.getSubscriptions, upkeep::list);
    add(Operation.renewSubscription, upkeep::renew);
    add(Operation.cancelSubscription, upkeep::cancel);
    add(Operation.getNotifications, new GetNotifications(subscriptions, upkeep));
    CupsListings cups = new CupsListings(printers);
    byCode.put(CUPS_GET_DEFAULT, cups::defaultQueue);
    byCode.put(CUPS_GET_PRINTERS, cups::queues);
    byCode.put(CUPS_GET_CLASSES, cups::classes);
  }

  IppOperation of(Header header) {
    if (!header.versionSupported()) {
      throw new IppException(Status.serverErrorVersionNotSupported, "Use IPP 1.1 or 2.0.");
    }
    IppOperation operation = byCode.get(header.operation());
    if (operation == null) {
      throw new IppException(
          Status.serverErrorOperationNotSupported,
          "Operation 0x%04x is not supported; operations-supported lists those that are."
              .formatted(header.operation()));
    }
    return operation;
  }

  private void add(Operation code, IppOperation operation) {
    byCode.put(code.getCode(), operation);
  }
}
