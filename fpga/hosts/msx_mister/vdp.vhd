-- The VDP of MSX_MiSTer. No vendor tool or board has seen it; see docs/replacing-ese-vdp.md.
library ieee;
use ieee.std_logic_1164.all;
use work.v9958_ese_package.all;
use work.vdp_package.all;

entity VDP is
    port (
        CLK21M, RESET, REQ                       : in  std_logic;
        ACK                                      : out std_logic;
        WRT                                      : in  std_logic;
        ADR                                      : in  std_logic_vector(15 downto 0);
        DBI                                      : out std_logic_vector(7 downto 0);
        DBO                                      : in  std_logic_vector(7 downto 0);
        INT_N, PRAMOE_N, PRAMWE_N                : out std_logic;
        PRAMADR                                  : out std_logic_vector(16 downto 0);
        PRAMDBI                                  : in  std_logic_vector(15 downto 0);
        PRAMDBO                                  : out std_logic_vector(7 downto 0);
        VDPSPEEDMODE                             : in  std_logic;
        RATIOMODE                                : in  std_logic_vector(2 downto 0);
        CENTERYJK_R25_N                          : in  std_logic;
        PVIDEOR, PVIDEOG, PVIDEOB                : out std_logic_vector(5 downto 0);
        PVIDEODE, PVIDEOHS_N, PVIDEOVS_N         : out std_logic;
        PVIDEOCS_N, PVIDEODHCLK, PVIDEODLCLK     : out std_logic;
        DISPRESO, NTSC_PAL_TYPE, FORCED_V_MODE   : in  std_logic;
        LEGACY_VGA                               : in  std_logic
    );
end entity;

architecture shell of VDP is
    signal offset : std_logic_vector(6 downto 0);
begin
    -- A variable wakes no process when it changes, so it is read on every clock.
    process (CLK21M)
    begin
        if rising_edge(CLK21M) then
            offset <= OFFSET_Y;
        end if;
    end process;

    chip : v9958_ese port map (
        CLK21M => CLK21M, RESET => RESET, REQ => REQ, ACK => ACK, WRT => WRT, ADR => ADR, DBI => DBI, DBO => DBO,
        INT_N => INT_N, PRAMOE_N => PRAMOE_N, PRAMWE_N => PRAMWE_N, PRAMADR => PRAMADR, PRAMDBI => PRAMDBI,
        PRAMDBO => PRAMDBO, VDPSPEEDMODE => VDPSPEEDMODE, RATIOMODE => RATIOMODE,
        CENTERYJK_R25_N => CENTERYJK_R25_N, PVIDEOR => PVIDEOR, PVIDEOG => PVIDEOG, PVIDEOB => PVIDEOB,
        PVIDEODE => PVIDEODE, PVIDEOHS_N => PVIDEOHS_N, PVIDEOVS_N => PVIDEOVS_N, PVIDEOCS_N => PVIDEOCS_N,
        PVIDEODHCLK => PVIDEODHCLK, PVIDEODLCLK => PVIDEODLCLK, DISPRESO => DISPRESO,
        NTSC_PAL_TYPE => NTSC_PAL_TYPE, FORCED_V_MODE => FORCED_V_MODE, LEGACY_VGA => LEGACY_VGA,
        -- The ports that this host lacks.
        VGA_INT_FIELD => '1', SPMAXSPR => '0', VDP_ID => VDP_ID, OFFSET_Y => offset, BORDER => '1', BLANK_O => open,
        INTERLACEMODE => open, HBLANK => open, VBLANK => open, PAL_MODE => open, HDMI_RESET => open, CX => open,
        CY => open, WAIT_N => open
    );
end architecture;
