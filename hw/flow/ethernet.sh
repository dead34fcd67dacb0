# shellcheck shell=bash
# Checks the settings of LINK=ethernet before any tool runs. board.sh sources it.

# default_of NAME PACKAGE prints the value of the package's constant default_NAME.
default_of() {
  sed -nE "s/^ *constant default_$1 *: *[a-z]+ *:= *\"?([^\";]+)\"?;/\1/p" "$2"
}

# select_ethernet PACKAGE sets mac_address, ip_address, udp_port and clock_mhz.
select_ethernet() {
  local octet='(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])'
  mac_address=${MAC_ADDRESS:-$(default_of mac_address "$1")}
  ip_address=${IP_ADDRESS:-$(default_of ip_address "$1")}
  udp_port=${UDP_PORT:-$(default_of udp_port "$1")}
  clock_mhz=${CLOCK_MHZ:-125}

  [[ $mac_address =~ ^[[:xdigit:]][02468aceACE](:[[:xdigit:]]{2}){5}$ ]] ||
    fail "MAC_ADDRESS is '$mac_address'. It must be like 02:46:43:45:43:01, with an even first byte."
  if [[ ! $ip_address =~ ^$octet([.]$octet){3}$ ]] || ((${ip_address%%.*} % 127 == 0 || ${ip_address%%.*} >= 224)); then
    fail "IP_ADDRESS is '$ip_address'. It must be a host's address on a network, such as 192.168.70.2."
  fi
  if [[ ! $udp_port =~ ^[1-9][0-9]{0,4}$ ]] || ((udp_port > 65535)); then
    fail "UDP_PORT is '$udp_port'. It must be a whole number from 1 to 65535."
  fi
  [[ $clock_mhz =~ ^125([.]0+)?$ ]] ||
    fail "CLOCK_MHZ is '$clock_mhz'. With LINK=ethernet the core shares the 125 MHz of the pins that send."
}
