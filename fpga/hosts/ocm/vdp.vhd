-- The VDP of ocm-pld-dev: the 1chipMSX and its kin. The host connects the ports by position, so their order
-- matters. No vendor tool or board has seen it; see docs/replacing-ese-vdp.md.
library ieee;
use ieee.std_logic_1164.all;
use work.v9958_ese_package.all;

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
        PVIDEOHS_N, PVIDEOVS_N, PVIDEOCS_N       : out std_logic;
        PVIDEODHCLK, PVIDEODLCLK, BLANK_O        : out std_logic;
        INTERLACEMODE                            : out std_logic;
        DISPRESO, NTSC_PAL_TYPE, FORCED_V_MODE   : in  std_logic;
        LEGACY_VGA, VGA_INT_FIELD, SPMAXSPR      : in  std_logic;
        VDP_ID                                   : in  std_logic_vector(4 downto 0);
        OFFSET_Y                                 : in  std_logic_vector(6 downto 0)
    );
end entity;

architecture shell of VDP is
begin
    chip : v9958_ese port map (
        CLK21M => CLK21M, RESET => RESET, REQ => REQ, ACK => ACK, WRT => WRT, ADR => ADR, DBI => DBI, DBO => DBO,
        INT_N => INT_N, PRAMOE_N => PRAMOE_N, PRAMWE_N => PRAMWE_N, PRAMADR => PRAMADR, PRAMDBI => PRAMDBI,
        PRAMDBO => PRAMDBO, VDPSPEEDMODE => VDPSPEEDMODE, RATIOMODE => RATIOMODE,
        CENTERYJK_R25_N => CENTERYJK_R25_N, PVIDEOR => PVIDEOR, PVIDEOG => PVIDEOG, PVIDEOB => PVIDEOB,
        PVIDEOHS_N => PVIDEOHS_N, PVIDEOVS_N => PVIDEOVS_N, PVIDEOCS_N => PVIDEOCS_N, PVIDEODHCLK => PVIDEODHCLK,
        PVIDEODLCLK => PVIDEODLCLK, BLANK_O => BLANK_O, INTERLACEMODE => INTERLACEMODE, DISPRESO => DISPRESO,
        NTSC_PAL_TYPE => NTSC_PAL_TYPE, FORCED_V_MODE => FORCED_V_MODE, LEGACY_VGA => LEGACY_VGA,
        VGA_INT_FIELD => VGA_INT_FIELD, SPMAXSPR => SPMAXSPR, VDP_ID => VDP_ID, OFFSET_Y => OFFSET_Y,
        -- The ports that this host lacks.
        BORDER => '1', PVIDEODE => open, HBLANK => open, VBLANK => open, PAL_MODE => open, HDMI_RESET => open,
        CX => open, CY => open, WAIT_N => open
    );
end architecture;
