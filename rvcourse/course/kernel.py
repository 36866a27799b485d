"""Make the kernel named "python3" mean the Python that the course is installed in."""

from typing import Any

from ipykernel.kernelspec import RESOURCES, get_kernel_dict
from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpec, KernelSpecManager


class CourseKernels(KernelSpecManager):
    """Jupyter's usual kernels, except that no other environment can claim "python3"."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        if kernel_name == NATIVE_KERNEL_NAME:
            description: dict[str, Any] = get_kernel_dict()
            return KernelSpec(resource_dir=str(RESOURCES), **description)
        return super().get_kernel_spec(kernel_name)
