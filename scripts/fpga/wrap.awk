# Reads Yosys's dump of a module's ports, and prints the module "wrapper" around it.
# The wrapper passes rst through two flip-flops, ties en high, and has every other port.
# A line of the dump looks like "wire width 8 input 4 \brightness".
$1 == "wire" {
	name = substr($NF, 2)
	width = $2 == "width" ? $3 : 1
	signal = name == "rst" ? "rst_sync[1]" : name == "en" ? "1'b1" : name
	connections = connections (connections ? ", " : "") "." name "(" signal ")"
	if (name != "rst" && name != "en")
		ports = ports ", " $(NF - 2) " [" width - 1 ":0] " name
}

END {
	print "module wrapper (input rst" ports ");"
	print "    reg [1:0] rst_sync;"
	print "    always @(posedge clk) rst_sync <= {rst_sync[0], rst};"
	print "    " module " measured (" connections ");"
	print "endmodule"
}
