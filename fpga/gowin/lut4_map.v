// A yosys techmap. nextpnr 0.11.1 knows no delay for LUT1, LUT2 and LUT3, and so does not time
// any path through one. As LUT4s with their spare inputs low, they count.
module LUT1 #(parameter [1:0] INIT = 0) (input I0, output F);
    LUT4 #(.INIT({8{INIT}})) _TECHMAP_REPLACE_ (.I0(I0), .I1(1'b0), .I2(1'b0), .I3(1'b0), .F(F));
endmodule

module LUT2 #(parameter [3:0] INIT = 0) (input I0, I1, output F);
    LUT4 #(.INIT({4{INIT}})) _TECHMAP_REPLACE_ (.I0(I0), .I1(I1), .I2(1'b0), .I3(1'b0), .F(F));
endmodule

module LUT3 #(parameter [7:0] INIT = 0) (input I0, I1, I2, output F);
    LUT4 #(.INIT({2{INIT}})) _TECHMAP_REPLACE_ (.I0(I0), .I1(I1), .I2(I2), .I3(1'b0), .F(F));
endmodule
