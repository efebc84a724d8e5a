-- What MSX_MiSTer's top level and settings block import from their VDP.
library ieee;
use ieee.std_logic_1164.all;

package vdp_package is
    constant VDP_ID : std_logic_vector(4 downto 0) := "00010";  -- a V9958

    -- The picture's height on the screen, from 16 to 24. The settings block assigns it.
    shared variable OFFSET_Y : std_logic_vector(6 downto 0) := "0010011";
end package;
