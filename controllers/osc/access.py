"""Where a port listens, who may play through it, and how to tell the player."""

from collections.abc import Collection
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from typing import TYPE_CHECKING

from userfiles.errors import InputError

if TYPE_CHECKING:
    from controllers.osc.settings import OscDevice

Address = IPv4Address | IPv6Address

THIS_COMPUTER, EVERY_INTERFACE = ip_address("127.0.0.1"), ip_address("0.0.0.0")
THIS_COMPUTER_V6 = ip_address("::1")


def parse_host(host: str, option: str = "--osc-host") -> Address:
    try:
        return THIS_COMPUTER if host == "localhost" else ip_address(host)
    except ValueError:
        fix = "Use 127.0.0.1 for this computer alone, 0.0.0.0 for the network, or one of its IP addresses."
        raise InputError(f"{option} cannot be '{host[:80]}'. {fix}") from None


def host_for(devices: Collection["OscDevice"]) -> Address:
    return EVERY_INTERFACE if any(device.network for device in devices) else THIS_COMPUTER


def twin_of(host: Address) -> Address | None:
    """Where else to listen, since "localhost" means ::1 to some senders and 127.0.0.1 to others."""
    return THIS_COMPUTER_V6 if host in (THIS_COMPUTER, EVERY_INTERFACE) else None


def admits(device: "OscDevice", sender: str) -> bool:
    """A device keeps its own rule on a port that another has opened to the network."""
    address = ip_address(sender)
    address = getattr(address, "ipv4_mapped", None) or address
    if not (device.network or address.is_loopback):
        return False
    known_as = (address, THIS_COMPUTER) if address == THIS_COMPUTER_V6 else (address,)
    return device.allow is None or any(each in ip_network(one) for one in device.allow for each in known_as)


def describe(name: str, device: "OscDevice", host: Address, port: int) -> str:
    """The line that says where to send."""
    if host.is_loopback or not device.network:
        reach, addresses = "this computer only", [str(THIS_COMPUTER if host.is_unspecified else host)]
    else:
        reach = "open to the network"
        addresses = network_addresses() if host.is_unspecified else [str(host)]
    if device.allow is not None:
        senders = [allowed.removesuffix("/32") for allowed in device.allow]
        reach += f", from {', '.join(senders) or 'no sender'}"
    return f"OSC for {name}: send to {' or '.join(addresses)}, port {port} ({reach})."


def network_addresses() -> list[str]:
    """From the system's table of interfaces, so that nothing is sent and no name is looked up."""
    import ifaddr

    try:
        found = [
            ip_address(str(each.ip)) for card in ifaddr.get_adapters() for each in card.ips if each.is_IPv4
        ]
    except OSError:
        found = []
    usable = sorted((each for each in found if not each.is_loopback), key=lambda each: each.is_link_local)
    return [str(each) for each in usable or [THIS_COMPUTER]]
