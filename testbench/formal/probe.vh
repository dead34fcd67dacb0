// `PROBE declares a wire that Yosys joins to the signal of the same dotted name inside the design.
// A name that the design lacks stays undriven, and that stops the build.
`define PROBE (* hierconn *) wire
