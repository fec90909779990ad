"""An MD2400's registers on pymodbus. Prints its port, then takes lines of "REGISTER VALUE"; "REGISTER" reads one."""

import asyncio
import sys

from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext, ModbusSparseDataBlock
from pymodbus.server.async_io import ModbusTcpServer

HOLDING = 3
OFFSET = int(sys.argv[1])
# Sparse, so that a read of any gap meets an exception.
NUMBERS = [net * 128 + component for net in range(16) for component in range(1, 127)]
NUMBERS += [*range(4101, 4165), *range(4301, 4317), *range(4451, 4483)]


async def main():
    registers = ModbusSlaveContext(hr=ModbusSparseDataBlock({n - OFFSET: 0 for n in NUMBERS}), zero_mode=True)
    server = ModbusTcpServer(ModbusServerContext({1: registers}, single=False), address=("127.0.0.1", 0))
    serving = asyncio.create_task(server.serve_forever())
    await server.serving
    print(server.server.sockets[0].getsockname()[1], flush=True)
    while line := await asyncio.to_thread(sys.stdin.readline):
        number, *values = map(int, line.split())
        if values:
            registers.setValues(HOLDING, number - OFFSET, values)
        else:
            print(registers.getValues(HOLDING, number - OFFSET)[0], flush=True)
    serving.cancel()


asyncio.run(main())
