<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <!-- One line for each event, its stack trace included. -->
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %replace(%msg){'\p{Cntrl}+', ' '}%replace(%replace(%ex{12}){'\s+\z', ''}){'\A(?=.)|\s*\R\s*', ' | '}%nopex%n</pattern>
    </encoder>
  </appender>
  <appender name="queue" class="dev.platen.server.LogQueue">
    <queueSize>32768</queueSize>
    <maxFlushTime>3000</maxFlushTime>
    <appender-ref ref="stderr"/>
  </appender>

  <!-- The log-level setting replaces this one. -->
  <logger name="dev.platen" level="INFO"/>

  <!-- A damaged document or a lost connection is reported once, in Platen's own words. -->
  <logger name="org.apache.pdfbox" level="OFF"/>
  <logger name="org.apache.fontbox" level="OFF"/>
  <logger name="io.r2dbc" level="OFF"/>
  <logger name="reactor.pool" level="OFF"/>

  <root level="ERROR">
    <appender-ref ref="queue"/>
  </root>
</configuration>
