`default_nettype none
// The other proofs take a grid position on every clock, since induction cannot see across a pause of any
// length. This one makes them hold for any `ce` and /DLCLK too: in a pause, nothing that they read changes.
// It assumes the pause, and formal_register takes the place of every register.
module formal_pauses (
    input wire rst, step, ce
);
    always @* begin
        paused: assume(!rst && !step);

        disabled: cover(!ce);
        stalled:  cover(ce);
    end
endmodule
`default_nettype wire
