module example {
    requires dev.lamina.core;
    requires dev.lamina.opuc;
    requires org.apache.commons.numbers.complex;
    requires org.apache.commons.numbers.core;
}
