-- MSX_MiSTer's way of moving the picture: another unit assigns the variable in vdp_package. A stand-in for
-- v9958_ese shows on DBI what reaches its OFFSET_Y; test_ese_tools.py gives it the component's ports.
architecture stand_in of v9958_ese is
begin
    DBI <= '0' & OFFSET_Y;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use work.vdp_package.all;

entity offset_host is
end entity;

architecture test of offset_host is
    signal clock : std_logic := '0';
    signal shown : std_logic_vector(7 downto 0);
begin
    chip : entity work.VDP port map (
        CLK21M => clock, DBI => shown, RESET => '0', REQ => '0', WRT => '0', ADR => x"0000", DBO => x"00",
        PRAMDBI => x"0000", VDPSPEEDMODE => '0', RATIOMODE => "000", CENTERYJK_R25_N => '1', DISPRESO => '0',
        NTSC_PAL_TYPE => '1', FORCED_V_MODE => '0', LEGACY_VGA => '1'
    );

    process
        procedure expect_after_a_clock(value : std_logic_vector) is
        begin
            clock <= '1', '0' after 1 ns;
            wait for 2 ns;
            assert shown = value severity failure;
        end procedure;
    begin
        expect_after_a_clock(x"13");
        OFFSET_Y := "0011000";
        expect_after_a_clock(x"18");
        report "passed";
        wait;
    end process;
end architecture;
