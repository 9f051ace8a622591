module example {
    requires dev.lamina.core;
    requires dev.lamina.forward;
    requires dev.lamina.inverse;
    requires org.apache.commons.numbers.complex;
    requires org.apache.commons.numbers.core;
}
