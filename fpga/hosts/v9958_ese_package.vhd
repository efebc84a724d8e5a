-- The Verilog module v9958_ese, as a component for VHDL designs.
library ieee;
use ieee.std_logic_1164.all;

package v9958_ese_package is
    component v9958_ese
        generic (
            LOSSLESS    : integer := 1;
            CLOCK_27MHZ : integer := 0
        );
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
            BLANK_O, INTERLACEMODE                   : out std_logic;
            DISPRESO, NTSC_PAL_TYPE, FORCED_V_MODE   : in  std_logic;
            LEGACY_VGA, VGA_INT_FIELD, SPMAXSPR      : in  std_logic;
            VDP_ID                                   : in  std_logic_vector(4 downto 0);
            OFFSET_Y                                 : in  std_logic_vector(6 downto 0);
            HBLANK, VBLANK                           : out std_logic;
            BORDER                                   : in  std_logic;
            PAL_MODE, HDMI_RESET                     : out std_logic;
            CX, CY                                   : out std_logic_vector(10 downto 0);
            WAIT_N                                   : out std_logic
        );
    end component;
end package;
