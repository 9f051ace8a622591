module example {
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires dev.lamina.core;
    requires dev.lamina.forward;
    requires dev.lamina.inverse;
    requires dev.lamina.io;
    requires dev.lamina.report;
    requires org.apache.commons.numbers.complex;
    requires org.apache.commons.numbers.core;
}
